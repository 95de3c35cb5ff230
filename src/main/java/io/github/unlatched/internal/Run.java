package io.github.unlatched.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Entries in key order, in slots {@code from} to {@code to - 1} of parallel arrays: what the
 * ordered collections keep in a leaf. A change makes a new run.
 *
 * <p>A run's slots never change while it is in a collection. The skip tree lets successive runs
 * share arrays, so a slot of a replaced run may read as null; whoever meets that must read the leaf
 * again. Nothing else can be seen there, which is why plain reads suffice.
 */
public class Run {
  /** What {@link #search} returns on meeting a cleared slot. */
  public static final int STALE = Integer.MIN_VALUE;

  private static final Object[] NO_SLOTS = {};

  // G1 copies what an object refers to in field order, so these come in the order of their use.

  /** Null, together with {@link #scheme}, if the keys have no prefixes. */
  public final long @Nullable [] prefixes;

  /** Null in the leaves of a set. */
  public final Object @Nullable [] values;

  public final Object[] keys;
  public final @Nullable Prefixes scheme;
  public final int from;
  public final int to;

  /**
   * A slot whose removal replaced this run, or -1. It tells a {@link Relocation} that the key may
   * since have changed. That copes without, so races on it are harmless.
   */
  int removedSlot = -1;

  Run(
      Object[] keys,
      Object @Nullable [] values,
      long @Nullable [] prefixes,
      @Nullable Prefixes scheme,
      int from,
      int to) {
    this.keys = keys;
    this.values = values;
    this.prefixes = prefixes;
    this.scheme = scheme;
    this.from = from;
    this.to = to;
  }

  protected Run(Run entries) {
    this(entries.keys, entries.values, entries.prefixes, entries.scheme, entries.from, entries.to);
  }

  /** Returns a new run with no entries. */
  public static Run empty(boolean hasValues) {
    return new Run(NO_SLOTS, hasValues ? NO_SLOTS : null, null, null, 0, 0);
  }

  public final int size() {
    return to - from;
  }

  /** Returns the slot at which a traversal going up (1) or down (-1) comes in. */
  final int firstSlot(int step) {
    return step > 0 ? from : to - 1;
  }

  /** Returns the slot, outside the run, at which it goes out. */
  final int slotAfter(int step) {
    return step > 0 ? to : from - 1;
  }

  /** Returns a slot's key, or null if the slot was cleared. */
  public final @Nullable Object key(int slot) {
    return keys[slot];
  }

  /** Returns the slot of this very key object, or -1. */
  final int slotOf(Object key) {
    for (int slot = from; slot < to; slot++) {
      if (keys[slot] == key) {
        return slot;
      }
    }
    return -1;
  }

  /** Tells whether some slots hold the very keys that those of another run do. */
  final boolean hasSameKeys(int start, Run other, int otherStart, int count) {
    if (keys == other.keys) {
      return start == otherStart;
    }
    for (int index = count - 1; index >= 0; index--) {
      if (keys[start + index] != other.keys[otherStart + index]) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether the keys are known to be immutable, and their order to be a true one. */
  public final boolean hasFixedKeys() {
    return scheme != null && scheme.isOfFixedKeys();
  }

  /** Notes that the removal of a slot has replaced this run. */
  public final void noteRemoval(int slot) {
    if (!hasFixedKeys()) {
      removedSlot = slot;
    }
  }

  /** Returns a slot's value, or null if the slot was cleared. */
  public final @Nullable Object value(int slot) {
    return values == null ? true : values[slot];
  }

  /** Turns the result of a search into the first slot at or above (or just above) its key. */
  public static int ceiling(int found, boolean inclusive) {
    return found < 0 ? ~found : inclusive ? found : found + 1;
  }

  /** Returns a key's slot, or the complement of the slot it would take, or {@link #STALE}. */
  public final int search(Object key, @Nullable Comparator<?> order) {
    if (scheme == Prefixes.LONG && key instanceof Long) {
      return searchPrefix((Long) key);
    } else if (key instanceof Edge) {
      return key == Edge.BOTTOM ? ~from : ~to;
    } else if (scheme == null || !scheme.accepts(key)) {
      return searchKeys(key, order, from, to);
    }
    int side = scheme.compareToStem(key);
    if (side != 0) {
      return side < 0 ? ~from : ~to;
    }
    long prefix = scheme.prefix(key);
    int found = searchPrefix(prefix);
    return found < 0 || scheme.exact ? found : searchKeys(key, order, found, endOfTie(found));
  }

  /**
   * The same, for the far end of a range. That is likely to lie beyond the run, and the way here
   * has not shown it to begin as the run's keys do.
   */
  final int searchFromAfar(Object probe, @Nullable Comparator<?> order, int step) {
    if (!(probe instanceof Edge) && (scheme == null || scheme.trustsStem())) {
      if (isPast(probe, order, step)) {
        return step > 0 ? ~to : ~from;
      } else if (scheme != null && isPast(probe, order, -step)) {
        return step > 0 ? ~from : ~to;
      }
    }
    return search(probe, order);
  }

  private boolean isPast(Object probe, @Nullable Comparator<?> order, int step) {
    Object end = keys[firstSlot(-step)];
    return end != null && Integer.signum(Order.compare(order, probe, end)) == step;
  }

  /** Finds the first slot with a prefix, as {@link #search} finds a key. */
  private int searchPrefix(long prefix) {
    long[] sorted = requireNonNull(prefixes);
    int slot = PrefixSearch.firstAtLeast(sorted, from, to, prefix);
    return slot < to && sorted[slot] == prefix ? slot : ~slot;
  }

  private int endOfTie(int slot) {
    long[] sorted = requireNonNull(prefixes);
    int end = slot + 1;
    while (end < to && sorted[end] == sorted[slot]) {
      end++;
    }
    return end;
  }

  private int searchKeys(Object key, @Nullable Comparator<?> order, int start, int end) {
    int low = start;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      Object stored = keys[middle];
      if (stored == null) {
        return STALE;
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

  /** Tells whether a key can be added without working out the other keys' prefixes anew. */
  public final boolean fits(Object key) {
    return scheme == null ? size() > 0 : scheme.fits(key);
  }

  /** Returns a copy with one more entry, whose key {@link #fits}. */
  public final Run with(int slot, Object key, Object value) {
    long[] newPrefixes = null;
    if (prefixes != null && scheme != null) {
      newPrefixes = new long[size() + 1];
      System.arraycopy(prefixes, from, newPrefixes, 0, slot - from);
      System.arraycopy(prefixes, slot, newPrefixes, slot - from + 1, to - slot);
      newPrefixes[slot - from] = scheme.prefix(key);
    }
    Object[] newValues = values == null ? null : inserted(values, slot, value);
    return window(inserted(keys, slot, key), newValues, newPrefixes, 0, size() + 1);
  }

  /** Returns a copy without the slots from {@code start} to {@code end - 1}. */
  public final Run without(int start, int end) {
    int size = size() - (end - start);
    if (size == 0) {
      return empty(values != null);
    }
    long[] newPrefixes = null;
    if (prefixes != null) {
      newPrefixes = new long[size];
      System.arraycopy(prefixes, from, newPrefixes, 0, start - from);
      System.arraycopy(prefixes, end, newPrefixes, start - from, to - end);
    }
    Object[] newValues = values == null ? null : removed(values, start, end);
    return window(removed(keys, start, end), newValues, newPrefixes, 0, size);
  }

  /** Returns a version with one value changed, which shares its keys and prefixes with this one. */
  public final Run withValue(int slot, Object value) {
    Object[] current = requireNonNull(values);
    Object[] newValues;
    if (size() == current.length) {
      newValues = Arrays.copyOf(current, current.length);
    } else {
      // The other slots may hold a value that is just being removed, and must not outlive that.
      newValues = new Object[current.length];
      System.arraycopy(current, from, newValues, from, size());
    }
    newValues[slot] = value;
    return window(keys, newValues, prefixes, from, to);
  }

  /** Returns a run of other slots, whose prefixes follow the same scheme. */
  public final Run window(
      Object[] newKeys,
      Object @Nullable [] newValues,
      long @Nullable [] newPrefixes,
      int newFrom,
      int newTo) {
    return new Run(newKeys, newValues, newPrefixes, scheme, newFrom, newTo);
  }

  /** Returns a run of some of these slots, which shares their arrays. */
  final Run part(int start, int end) {
    Run part = window(keys, values, prefixes, start, end);
    part.removedSlot = removedSlot;
    return part;
  }

  private Object[] inserted(Object[] slots, int slot, Object element) {
    Object[] copy = new Object[size() + 1];
    System.arraycopy(slots, from, copy, 0, slot - from);
    System.arraycopy(slots, slot, copy, slot - from + 1, to - slot);
    copy[slot - from] = element;
    return copy;
  }

  private Object[] removed(Object[] slots, int start, int end) {
    Object[] copy = new Object[size() - (end - start)];
    System.arraycopy(slots, from, copy, 0, start - from);
    System.arraycopy(slots, end, copy, start - from, to - end);
    return copy;
  }
}
