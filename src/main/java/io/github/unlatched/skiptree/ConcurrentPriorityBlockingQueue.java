package io.github.unlatched.skiptree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.queue.Draining;
import io.github.unlatched.internal.queue.QueueSpliterator;
import io.github.unlatched.internal.queue.WaitingTakers;
import io.github.unlatched.internal.serial.SerialForm;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Spliterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded priority queue whose takers can wait, to use in place of {@link
 * java.util.concurrent.PriorityBlockingQueue}. Equal elements leave in order of arrival.
 *
 * <pre>{@code
 * BlockingQueue<String> jobs = new ConcurrentPriorityBlockingQueue<>(11, Comparator.reverseOrder());
 * jobs.put("urgent");
 * String next = jobs.take();
 * }</pre>
 *
 * <p><b>Concurrency.</b> It holds no lock. Only {@link #take} and a timed poll ever wait, and only
 * while the queue is empty. An offer wakes one of them. Offers, polls and removals are linearizable
 * and lock-free. Unlike the JDK's, {@code drainTo} and the other bulk operations are not atomic,
 * and an iterator goes through a copy in order.
 *
 * <p><b>Costs.</b> An offer takes logarithmic time, and a poll constant time. {@link #contains} and
 * {@link #remove(Object)} take logarithmic time if the element is where the order puts their
 * argument, and else linear time, as the JDK's always do. An offer copies a small array, so the
 * JDK's queue is faster while one thread has it to itself.
 *
 * @param <E> the type of elements
 */
public class ConcurrentPriorityBlockingQueue<E> extends ConcurrentPriorityQueue<E>
    implements BlockingQueue<E> {
  private static final long serialVersionUID = 1;

  private transient WaitingTakers takers = new WaitingTakers();

  /** Makes an empty queue, in the elements' natural order. */
  public ConcurrentPriorityBlockingQueue() {}

  /**
   * Makes an empty queue, in the elements' natural order.
   *
   * @param initialCapacity checked, and otherwise ignored
   * @throws IllegalArgumentException if the capacity is not positive
   */
  public ConcurrentPriorityBlockingQueue(int initialCapacity) {
    this(initialCapacity, null);
  }

  /**
   * Makes an empty queue.
   *
   * @param initialCapacity checked, and otherwise ignored
   * @param comparator the order, or null for the natural one
   * @throws IllegalArgumentException if the capacity is not positive
   */
  public ConcurrentPriorityBlockingQueue(
      int initialCapacity, @Nullable Comparator<? super E> comparator) {
    super(comparator);
    if (initialCapacity < 1) {
      throw new IllegalArgumentException("initialCapacity is not positive: " + initialCapacity);
    }
  }

  /**
   * Makes a queue of some elements. It has their order if they are in a sorted set or a priority
   * queue, and else the natural one.
   *
   * @param elements the elements
   * @throws NullPointerException if the collection, or an element, is null
   * @throws ClassCastException if the elements cannot be compared
   */
  public ConcurrentPriorityBlockingQueue(Collection<? extends E> elements) {
    super(elements);
  }

  @Override
  public boolean offer(E element) {
    insert(element);
    return true;
  }

  private void insert(E element) {
    super.offer(element);
    // Null only for an offer that one of its own elements makes while both are being read.
    if (takers != null && takers.areAny()) {
      takers.wakeOne();
    }
  }

  /**
   * Adds an element. It never waits.
   *
   * @param element the element
   */
  @Override
  public void put(E element) {
    offer(element);
  }

  /**
   * Adds an element. It never waits.
   *
   * @param element the element
   * @param timeout ignored
   * @param unit ignored
   * @return true
   */
  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) {
    return offer(element);
  }

  @Override
  public E take() throws InterruptedException {
    return requireNonNull(takers.take(new Elements(), WaitingTakers.FOREVER));
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return takers.take(new Elements(), requireNonNull(unit, "unit is null").toNanos(timeout));
  }

  @Override
  public int remainingCapacity() {
    return Integer.MAX_VALUE;
  }

  @Override
  public int drainTo(Collection<? super E> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  @Override
  public int drainTo(Collection<? super E> target, int maxElements) {
    return Draining.drain(this, new Elements(), this::insert, target, maxElements);
  }

  /**
   * Looks for an equal element: first among those that tie with it, and then among all.
   *
   * @param element the element, which need not be comparable
   * @return true if there is one
   */
  @Override
  public boolean contains(@Nullable Object element) {
    return element != null && (isAmongTies(element, false) || scanFor(element) != null);
  }

  /**
   * Removes an equal element, which it looks for as {@link #contains} does.
   *
   * @param element the element, which need not be comparable
   * @return true if there was one
   */
  @Override
  public boolean remove(@Nullable Object element) {
    if (element == null || isAmongTies(element, true)) {
      return element != null;
    }
    for (E match = scanFor(element); match != null; match = scanFor(element)) {
      Object[] wanted = {match};
      if (super.removeIf(candidate -> claim(wanted, candidate))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns a spliterator over a copy, which it makes at its first use.
   *
   * @return the spliterator, which is {@code NONNULL} and, like the JDK's, promises no order
   */
  @Override
  public Spliterator<E> spliterator() {
    return new QueueSpliterator<>(tree, Spliterator.NONNULL);
  }

  /** Passes one place of an element, which may be in the queue twice. */
  private static boolean claim(@Nullable Object[] wanted, Object candidate) {
    boolean isWanted = wanted[0] == candidate;
    wanted[0] = isWanted ? null : wanted[0];
    return isWanted;
  }

  private boolean isAmongTies(Object element, boolean removes) {
    try {
      return removes ? super.remove(element) : super.contains(element);
    } catch (RuntimeException hasNoPlace) {
      return false; // A probe may carry only what its equals needs.
    }
  }

  private @Nullable E scanFor(Object element) {
    for (E candidate : this) {
      if (element.equals(candidate)) {
        return candidate;
      }
    }
    return null;
  }

  /**
   * Reads nothing beyond what {@link ConcurrentPriorityQueue} wrote.
   *
   * @param in the stream
   * @throws IOException if the stream fails or is damaged
   * @throws ClassNotFoundException if it names an unknown class
   */
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    takers = new WaitingTakers();
  }

  /**
   * Refuses a stream that leaves this class out.
   *
   * @throws ObjectStreamException always
   */
  private void readObjectNoData() throws ObjectStreamException {
    throw SerialForm.noData();
  }

  /** Goes round a subclass's overrides, as the JDK's {@code take} does. */
  private final class Elements implements WaitingTakers.Source<E> {
    @Override
    public @Nullable E poll() {
      return ConcurrentPriorityBlockingQueue.super.poll();
    }

    @Override
    public boolean isEmpty() {
      return tree.isEmpty();
    }
  }
}
