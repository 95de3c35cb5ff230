package io.github.unlatched.internal;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Compares keys by a comparator, or naturally if there is none. */
public final class Order {
  private Order() {}

  /**
   * Compares a probe, which may be an {@link Edge} or of another class, with a key. One of the two
   * may be a {@link PrefixEnd}.
   */
  @SuppressWarnings("unchecked") // A wrong type fails here with the ClassCastException it is owed.
  public static int compare(@Nullable Comparator<?> comparator, Object probe, Object key) {
    if (probe instanceof Edge) {
      return probe == Edge.BOTTOM ? -1 : 1;
    }
    if (comparator == null) {
      return ((Comparable<Object>) probe).compareTo(key);
    } else if (probe instanceof PrefixEnd) {
      return ((PrefixEnd) probe).compareWith(key, comparator);
    } else if (key instanceof PrefixEnd) {
      return -((PrefixEnd) key).compareWith(probe, comparator);
    }
    return ((Comparator<Object>) comparator).compare(probe, key);
  }
}
