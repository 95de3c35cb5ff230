package io.github.unlatched.keys;

import static java.util.Objects.requireNonNull;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A comparator that answers as the one it wraps, and permits a skip tree to read the fields of its
 * keys. Once the tree is large it looks for fields that follow the order, and then does most of a
 * search by those, without touching the key objects.
 *
 * <pre>{@code
 * NavigableMap<Position, Entry> log = new ConcurrentSkipTreeMap<>(LearnedOrder.of(intricateOrder));
 * NavigableSet<Position> seen = new ConcurrentSkipTreeSet<Position>(LearnedOrder.natural());
 * }</pre>
 *
 * <p><b>Guarantees.</b> The comparator alone decides every answer, so a wrong guess costs only
 * time, and is soon dropped. Fields are read by reflection, private ones too, and never written. No
 * method of yours is called but the comparator, no class of the JDK is opened, and direct buffers
 * are left alone. Where a module, a security manager or a native image forbids access, the tree
 * silently does without. Its {@code describeSearch} says what it has found.
 *
 * <p><b>Costs.</b> A tree that has found such fields takes eight more bytes for each key. Keys that
 * are themselves numbers, strings, dates, times or bytes need no permission. To any collection but
 * a skip tree's map or set, this is a comparator like another.
 *
 * @param <K> the type of keys
 */
public final class LearnedOrder<K> implements Comparator<K>, Serializable {
  private static final long serialVersionUID = 1;

  /** The order that answers. */
  @SuppressWarnings("serial") // As serializable as that is.
  private final Comparator<? super K> order;

  private LearnedOrder(Comparator<? super K> order) {
    this.order = order;
  }

  /**
   * Wraps an order.
   *
   * @param <K> the type of keys
   * @param order the order that answers
   * @return a comparator, which is serializable if that is
   * @throws NullPointerException if it is null
   */
  @SuppressWarnings("unchecked") // An order of a supertype is one of K.
  public static <K> LearnedOrder<K> of(Comparator<? super K> order) {
    return order instanceof LearnedOrder
        ? (LearnedOrder<K>) order
        : new LearnedOrder<>(requireNonNull(order, "comparator is null"));
  }

  /**
   * Wraps the natural order of keys.
   *
   * @param <K> the type of keys
   * @return a serializable comparator
   */
  public static <K extends Comparable<? super K>> LearnedOrder<K> natural() {
    return new LearnedOrder<>(Comparator.<K>naturalOrder());
  }

  /**
   * Returns the order that answers.
   *
   * @return the comparator that was wrapped, or {@link Comparator#naturalOrder}
   */
  public Comparator<? super K> unwrap() {
    return order;
  }

  @Override
  public int compare(K left, K right) {
    return order.compare(left, right);
  }

  /** Returns the opposite order, with the same permission. */
  @Override
  public LearnedOrder<K> reversed() {
    return new LearnedOrder<>(order.reversed());
  }

  /** Returns this order with its ties broken by another, with the same permission. */
  @Override
  @SuppressWarnings("unchecked") // An order of a supertype is one of K.
  public LearnedOrder<K> thenComparing(Comparator<? super K> other) {
    return new LearnedOrder<>(((Comparator<K>) order).thenComparing(other));
  }

  /** Tells whether another object is a learned order that wraps an equal one. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LearnedOrder && order.equals(((LearnedOrder<?>) other).order);
  }

  @Override
  public int hashCode() {
    return ~order.hashCode();
  }

  @Override
  public String toString() {
    return "LearnedOrder.of(" + order + ")";
  }

  /**
   * Checks what a stream has given. Under a {@code readObject}, it would look for the comparator in
   * our own loader.
   *
   * @return this
   * @throws InvalidObjectException if there is no comparator
   */
  private Object readResolve() throws InvalidObjectException {
    if (order == null) {
      throw new InvalidObjectException("a learned order has no comparator");
    }
    return this;
  }
}
