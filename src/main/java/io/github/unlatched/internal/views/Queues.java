package io.github.unlatched.internal.views;

import static java.util.Objects.requireNonNull;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** What the queues have in common. */
public final class Queues {
  private static final int CHARACTERISTICS =
      Spliterator.CONCURRENT | Spliterator.ORDERED | Spliterator.NONNULL;

  private Queues() {}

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
