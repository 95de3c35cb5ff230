package io.github.unlatched.internal.views;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** What the queues have in common. */
public final class Queues {
  private static final int CHARACTERISTICS =
      Spliterator.CONCURRENT | Spliterator.ORDERED | Spliterator.NONNULL;

  /** An iterator that can tell whether it was the one to remove an element. */
  public interface Taker<E> extends Iterator<E> {
    /** Removes the element that was returned last, and returns false if it has left already. */
    boolean tryRemove();

    @Override
    default void remove() {
      tryRemove();
    }
  }

  private Queues() {}

  /** Returns true only if this call removed an element. */
  public static <E> boolean removeIf(Supplier<Taker<E>> takers, Predicate<? super E> filter) {
    requireNonNull(filter, "filter is null");
    Taker<E> rest = takers.get();
    boolean isChanged = false;
    while (rest.hasNext()) {
      isChanged |= filter.test(rest.next()) && rest.tryRemove();
    }
    return isChanged;
  }

  public static <E> E checkElement(@Nullable E element) {
    return requireNonNull(element, "element is null");
  }

  /** Binds late, as the JDK's concurrent queues do. */
  public static <E> Spliterator<E> spliterator(Iterable<E> queue) {
    return StreamSupport.stream(
            () -> Spliterators.spliteratorUnknownSize(queue.iterator(), CHARACTERISTICS),
            CHARACTERISTICS,
            false)
        .spliterator();
  }
}
