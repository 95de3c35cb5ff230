package io.github.unlatched.internal.store;

import org.jspecify.annotations.Nullable;

/** The conditions of {@link Store#update} other than one particular value. */
public enum Expected {
  ANYTHING,
  PRESENT;

  /** Tells whether a key's current value, null if it is absent, meets a condition. */
  public static boolean isMet(@Nullable Object expected, @Nullable Object current) {
    return expected == ANYTHING || expected == current || (expected == PRESENT && current != null);
  }

  /**
   * Tells whether an update has to write. It does even for the same value, to publish its contents.
   */
  public static boolean writes(
      @Nullable Object expected, @Nullable Object current, @Nullable Object value) {
    return isMet(expected, current) && (current != null || value != null);
  }
}
