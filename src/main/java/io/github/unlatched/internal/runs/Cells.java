package io.github.unlatched.internal.runs;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The array in which entries are kept. A <em>slot</em> is two cells, a key and its value, or in a
 * set only one; {@code shift} is 1 or 0 to match.
 */
public final class Cells {
  public static final Object[] NONE = {};

  /** The value of every key of a set. */
  private static final Object PRESENT = true;

  private Cells() {}

  /** Returns a slot's value, or null if it has been cleared or a search found none. */
  public static @Nullable Object value(Object[] cells, int shift, int slot) {
    return slot < 0 ? null : shift == 0 ? PRESENT : cells[2 * slot + 1];
  }

  /**
   * Returns a key's slot, among those from {@code start} to {@code end - 1}, or the complement of
   * the slot that it would take. A cleared slot ends the search there.
   */
  public static int search(
      Object[] cells, int shift, int start, int end, Object key, @Nullable Comparator<?> order) {
    int low = start;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      Object stored = cells[middle << shift];
      if (stored == null) {
        return ~middle;
      }
      int side = Order.compare(order, key, stored);
      if (side == 0) {
        return middle;
      } else if (side > 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ~low;
  }

  /**
   * Returns a copy of the slots from {@code from} to {@code to - 1}, changed as in {@link
   * Run#edited}.
   */
  @SuppressWarnings("NullAway") // An insertion has a key, and all but a removal have a value.
  public static Object[] edited(
      Object[] cells,
      int shift,
      int from,
      int to,
      int slot,
      int growth,
      @Nullable Object key,
      @Nullable Object value) {
    if (from == to) { // For a first entry, a call to copy nothing would be most of the work.
      return shift == 0 ? new Object[] {key} : new Object[] {key, value};
    }
    // Only a copy that makes its own array is free of the collector's barriers.
    Object[] copy =
        Arrays.copyOfRange(cells, from << shift, (to + growth) << shift, Object[].class);
    int moved = slot - Math.min(0, growth);
    if (growth != 0 && moved < to) {
      System.arraycopy(
          cells, moved << shift, copy, (moved - from + growth) << shift, (to - moved) << shift);
    }
    if (growth >= 0) {
      copy[((slot - from) << shift) + shift] = value;
    }
    if (growth > 0) {
      copy[(slot - from) << shift] = key;
    }
    return copy;
  }
}
