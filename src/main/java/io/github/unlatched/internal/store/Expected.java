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
}
