package io.github.unlatched.internal.runs;

import io.github.unlatched.keys.LearnedOrder;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Compares keys by a comparator, or naturally if there is none. */
public final class Order {
  private Order() {}

  /** Returns an order that gives the same answers by the shortest way. */
  @SuppressWarnings("ReferenceEquality") // The natural order is a singleton.
  public static @Nullable Comparator<?> bare(@Nullable Comparator<?> order) {
    Comparator<?> inner =
        order instanceof LearnedOrder ? ((LearnedOrder<?>) order).unwrap() : order;
    return inner == Comparator.<String>naturalOrder() ? null : inner;
  }

  /** Compares two keys, which may be of different classes. Either may be a {@link Probe}. */
  @SuppressWarnings("unchecked") // A wrong type fails here with the ClassCastException it is owed.
  public static int compare(@Nullable Comparator<?> comparator, Object left, Object right) {
    // Tiny maps have no prefixes, so the commonest keys are spared a call through an interface.
    if (comparator == null && left instanceof Long) {
      return ((Long) left).compareTo((Long) right);
    } else if (comparator == null && left instanceof Integer) {
      return ((Integer) left).compareTo((Integer) right);
    } else if (left instanceof Probe) {
      return ((Probe) left).sideOf(right, comparator);
    } else if (comparator == null) {
      return ((Comparable<Object>) left).compareTo(right);
    } else if (right instanceof Probe) {
      return -((Probe) right).sideOf(left, comparator);
    }
    return ((Comparator<Object>) comparator).compare(left, right);
  }
}
