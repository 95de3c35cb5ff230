package io.github.unlatched.internal.views;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** What the queues have in common. */
public final class Queues {
  private Queues() {}

  public static <E> E checkElement(@Nullable E element) {
    return requireNonNull(element, "element is null");
  }
}
