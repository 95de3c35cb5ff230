package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Order;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** An interval of keys, in ascending terms. An open end is an {@link Edge}. */
public final class Range {
  public static final Range ALL = new Range(Edge.BOTTOM, true, Edge.TOP, true);

  public final Object low;
  public final boolean includesLow;
  public final Object high;
  public final boolean includesHigh;

  public Range(Object low, boolean includesLow, Object high, boolean includesHigh) {
    this.low = low;
    this.includesLow = includesLow;
    this.high = high;
    this.includesHigh = includesHigh;
  }

  /** Returns this range with another low end, unchecked. */
  public Range from(Object key, boolean inclusive) {
    return new Range(key, inclusive, high, includesHigh);
  }

  /** Returns this range with another high end, unchecked. */
  public Range to(Object key, boolean inclusive) {
    return new Range(low, includesLow, key, inclusive);
  }

  public boolean isAll() {
    return low == Edge.BOTTOM && high == Edge.TOP;
  }

  public boolean isBelow(@Nullable Comparator<?> comparator, Object key) {
    if (low == Edge.BOTTOM) {
      return false;
    }
    int side = Order.compare(comparator, key, low);
    return side < 0 || (side == 0 && !includesLow);
  }

  public boolean isAbove(@Nullable Comparator<?> comparator, Object key) {
    if (high == Edge.TOP) {
      return false;
    }
    int side = Order.compare(comparator, key, high);
    return side > 0 || (side == 0 && !includesHigh);
  }

  /** Tells whether a key lies before the start of a traversal going up (1) or down (-1). */
  boolean isBefore(@Nullable Comparator<?> comparator, Object key, int step) {
    return step > 0 ? isBelow(comparator, key) : isAbove(comparator, key);
  }

  /** Tells whether it lies after the end. */
  public boolean isAfter(@Nullable Comparator<?> comparator, Object key, int step) {
    return isBefore(comparator, key, -step);
  }

  /** Tells whether a key is in this range, with some of the range below it. */
  public boolean isCutBy(@Nullable Comparator<?> comparator, Object key) {
    return Order.compare(comparator, low, key) < 0 && !isAbove(comparator, key);
  }

  public boolean contains(@Nullable Comparator<?> comparator, Object key) {
    return !isBelow(comparator, key) && !isAbove(comparator, key);
  }

  /**
   * Returns the part of this range that {@code part} names; an open end of it keeps this range's.
   *
   * @throws IllegalArgumentException if it reaches outside this range, or its ends are reversed
   */
  public Range narrow(@Nullable Comparator<?> comparator, Range part) {
    Range result = isAll() ? part : within(comparator, part);
    if (result.isReversed(comparator)) {
      throw new IllegalArgumentException("the range's bounds are in the wrong order");
    }
    return result;
  }

  private Range within(@Nullable Comparator<?> comparator, Range part) {
    Range result = this;
    if (part.low != Edge.BOTTOM) {
      if (from(low, includesLow || !part.includesLow).isBelow(comparator, part.low)) {
        throw new IllegalArgumentException("the low bound is outside the view's range");
      }
      result = result.from(part.low, part.includesLow);
    }
    if (part.high != Edge.TOP) {
      if (to(high, includesHigh || !part.includesHigh).isAbove(comparator, part.high)) {
        throw new IllegalArgumentException("the high bound is outside the view's range");
      }
      result = result.to(part.high, part.includesHigh);
    }
    return result;
  }

  boolean isReversed(@Nullable Comparator<?> comparator) {
    return high != Edge.TOP && Order.compare(comparator, low, high) > 0;
  }
}
