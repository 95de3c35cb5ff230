package io.github.unlatched.internal.hashed;

import static java.util.Objects.requireNonNull;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a user's function makes a key's next value. A lambda that adapted one to
 * another would be allocated by every call, even by a hit in a cache.
 */
public enum Remap {
  COMPUTE,
  IF_ABSENT,
  MERGE;

  /** Tells whether a value that a search found is the call's answer as it is. */
  public boolean keeps(@Nullable Object current) {
    return this == IF_ABSENT && current != null;
  }

  /**
   * Returns the next value, or null for none.
   *
   * @param given the value that is to be merged in
   */
  @SuppressWarnings("unchecked") // Each constant comes with its own type of function.
  public <K, V> @Nullable V apply(Object function, K key, @Nullable V current, @Nullable V given) {
    if (this == IF_ABSENT) {
      return ((Function<K, @Nullable V>) function).apply(key);
    } else if (this == COMPUTE) {
      return ((BiFunction<K, @Nullable V, @Nullable V>) function).apply(key, current);
    }
    return current == null
        ? given
        : ((BiFunction<V, V, @Nullable V>) function).apply(current, requireNonNull(given));
  }
}
