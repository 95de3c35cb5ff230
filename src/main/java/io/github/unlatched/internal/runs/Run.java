package io.github.unlatched.internal.runs;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Entries in key order, in slots {@code from} to {@code to - 1} of parallel arrays: what the
 * ordered collections keep in a leaf. A change makes a new run.
 *
 * <p>A run's slots never change while it is in a collection. Successive runs may share arrays, so a
 * slot of a replaced run may read as null; whoever meets that must read the leaf again. Nothing
 * else can be seen there, which is why plain reads suffice.
 */
public class Run {
  /** What {@link #search} returns on meeting a cleared slot. */
  public static final int STALE = Integer.MIN_VALUE;

  private static final Object[] NO_SLOTS = {};
  private static final VarHandle DEPARTURES =
      Handles.field(MethodHandles.lookup(), "departures", Departures[].class);

  // G1 copies what an object refers to in field order, so these come in the order of their use.

  /** Null, together with {@link #scheme}, if the keys have no prefixes. */
  public final long @Nullable [] prefixes;

  /** Null in the leaves of a set. */
  public final Object @Nullable [] values;

  public final Object[] keys;
  public final @Nullable Prefixes scheme;
  public final int from;
  public final int to;

  /** Null unless a traversal has watched this run or one that it was made from. */
  @SuppressWarnings("UnusedVariable") // Read through its handle.
  private Departures @Nullable [] departures;

  Run(
      Object[] keys,
      Object @Nullable [] values,
      long @Nullable [] prefixes,
      @Nullable Prefixes scheme,
      int from,
      int to,
      Departures @Nullable [] departures) {
    this.departures = departures;
    this.keys = keys;
    this.values = values;
    this.prefixes = prefixes;
    this.scheme = scheme;
    this.from = from;
    this.to = to;
  }

  protected Run(Run entries) {
    this(
        entries.keys,
        entries.values,
        entries.prefixes,
        entries.scheme,
        entries.from,
        entries.to,
        entries.departures());
  }

  /** Returns a new run with no entries. */
  public static Run empty(boolean hasValues) {
    return new Run(NO_SLOTS, hasValues ? NO_SLOTS : null, null, null, 0, 0, null);
  }

  public final int size() {
    return to - from;
  }

  /** Returns the slot at which a traversal going up (1) or down (-1) comes in. */
  public final int firstSlot(int step) {
    return step > 0 ? from : to - 1;
  }

  /** Returns the slot, outside the run, at which it goes out. */
  public final int slotAfter(int step) {
    return step > 0 ? to : from - 1;
  }

  /** Returns a slot's key, or null if the slot was cleared. */
  public final @Nullable Object key(int slot) {
    return keys[slot];
  }

  /** Returns the slot of this very key object, or -1. */
  public final int slotOf(Object key) {
    for (int slot = from; slot < to; slot++) {
      if (keys[slot] == key) {
        return slot;
      }
    }
    return -1;
  }

  /** Tells whether the keys are known to be immutable, and their order to be a true one. */
  public final boolean hasFixedKeys() {
    return scheme != null && scheme.isOfFixedKeys();
  }

  /** Pairs with the CAS in {@link #watch}. The field is plain so that a new run needs no fence. */
  final Departures @Nullable [] departures() {
    return (Departures[]) DEPARTURES.getAcquire(this);
  }

  /** Has later removals logged. A write that is under way may still drop the log. */
  public final Departures.Point watch() {
    for (; ; ) {
      Departures[] old = departures();
      Departures[] logs = Departures.withRoom(old);
      if (logs == old || DEPARTURES.compareAndSet(this, old, logs)) {
        return logs[0].now();
      }
    }
  }

  /** Logs the keys of some slots, whose removal has replaced this run, if anyone watches it. */
  public final void noteRemoval(int start, int end) {
    Departures[] logs = departures();
    try {
      for (int slot = start; logs != null && slot < end; slot++) {
        Object key = keys[slot];
        for (int index = 0; key != null && index < logs.length; index++) {
          logs[index].add(key);
        }
      }
    } catch (VirtualMachineError noRoom) {
      // The removal stands, and a traversal copes with a gap in its log.
      return;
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
    return found < 0 || scheme.isExact() ? found : searchKeys(key, order, found, endOfTie(found));
  }

  /** Tells whether a key or probe lies past the whole run, going up (1) or down (-1). */
  public final boolean isPast(Object probe, @Nullable Comparator<?> order, int step) {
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
    return new Run(newKeys, newValues, newPrefixes, scheme, newFrom, newTo, departures());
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
