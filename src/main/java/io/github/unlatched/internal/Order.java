package io.github.unlatched.internal;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Compares keys by a comparator, or naturally if there is none. */
public final class Order {
  private Order() {}

  /** Compares a probe, which may be an {@link Edge} or of another class, with a key. */
  @SuppressWarnings("unchecked") // A wrong type fails here with the ClassCastException it is owed.
  public static int compare(@Nullable Comparator<?> comparator, Object probe, Object key) {
    if (probe instanceof Edge) {
      return probe == Edge.BOTTOM ? -1 : 1;
    }
    return comparator == null
        ? ((Comparable<Object>) probe).compareTo(key)
        : ((Comparator<Object>) comparator).compare(probe, key);
  }
}
