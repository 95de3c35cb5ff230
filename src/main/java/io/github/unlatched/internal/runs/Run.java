package io.github.unlatched.internal.runs;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Entries in key order, in slots {@code from} to {@code to - 1}: what the ordered collections keep
 * in a leaf. A slot is two cells of one array, a key and its value, or in a set only one. A change
 * makes a new run.
 *
 * <p>A run's slots never change while it is in a collection. If it {@link #isShared}, a slot may
 * read as null once it has been replaced; whoever meets that must read the leaf again. Nothing else
 * can be seen there, which is why plain reads suffice.
 */
public class Run {
  /** What {@link #search} returns on meeting a cleared slot. */
  public static final int STALE = Integer.MIN_VALUE;

  /** The value of every key of a set. */
  public static final Object PRESENT = true;

  private static final Object[] NO_CELLS = {};
  private static final VarHandle DEPARTURES =
      Handles.field(MethodHandles.lookup(), "departures", Departures[].class);

  // G1 copies what an object refers to in field order, so these come in the order of their use.

  /** Null, together with {@link #scheme}, if the keys have no prefixes. */
  public final long @Nullable [] prefixes;

  public final Object[] cells;
  public final @Nullable Prefixes scheme;
  public final int to;
  public final short from;

  /** Turns a slot into its first cell: 1 in a map and 0 in a set. */
  public final byte shift;

  /** Whether its successors may use the same arrays, and so clear its slots. */
  public final boolean isShared;

  /** Null unless a traversal has watched this run or one that it was made from. */
  private Departures @Nullable [] departures;

  Run(
      Object[] cells,
      int shift,
      long @Nullable [] prefixes,
      @Nullable Prefixes scheme,
      Departures @Nullable [] departures) {
    this.prefixes = prefixes;
    this.cells = cells;
    this.scheme = scheme;
    this.to = cells.length >> shift;
    this.from = 0;
    this.shift = (byte) shift;
    this.isShared = false;
    this.departures = departures;
  }

  /** Makes a successor of a run, whose prefixes, if it has any, follow the same scheme. */
  protected Run(
      Run old, Object[] cells, long @Nullable [] prefixes, int from, int to, boolean isShared) {
    this.prefixes = prefixes;
    this.cells = cells;
    this.scheme = prefixes == null ? null : old.scheme;
    this.to = to;
    this.from = (short) from;
    this.shift = old.shift;
    this.isShared = isShared;
    this.departures = old.departures();
  }

  /** Returns a new run with no entries. */
  public static Run empty(boolean hasValues) {
    return new Run(NO_CELLS, hasValues ? 1 : 0, null, null, null);
  }

  /** Makes a successor of this run's own class. Every copy goes through here. */
  protected Run successor(Object[] newCells, long @Nullable [] newPrefixes, int size) {
    return new Run(this, newCells, newPrefixes, 0, size, false);
  }

  public final int size() {
    return to - from;
  }

  /** Returns the number of slots in the arrays. */
  public final int capacity() {
    return cells.length >> shift;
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
    return cells[slot << shift];
  }

  /** Returns the key of a slot that cannot have been cleared. */
  public final Object steadyKey(int slot) {
    return cells[slot << shift];
  }

  /** Returns a slot's value, or null if the slot was cleared. */
  public final @Nullable Object value(int slot) {
    return shift == 0 ? PRESENT : cells[2 * slot + 1];
  }

  /** Returns the slot of this very key object that is nearest to a likely one, or -1. */
  public final int slotOf(Object key, int likely) {
    int start = Math.max(from, Math.min(to - 1, likely));
    for (int down = start, up = start + 1; size() > 0 && (down >= from || up < to); down--, up++) {
      if (down >= from && key(down) == key) {
        return down;
      } else if (up < to && key(up) == key) {
        return up;
      }
    }
    return -1;
  }

  /** Tells whether the keys are known to be immutable, and their order to be a true one. */
  public final boolean hasFixedKeys() {
    return scheme != null && scheme.isOfFixedKeys;
  }

  /** Pairs with the CAS in {@link #watch}. The field is plain so that a new run needs no fence. */
  final Departures @Nullable [] departures() {
    return departures == null ? null : (Departures[]) DEPARTURES.getAcquire(this);
  }

  /** Has later removals logged. A write that is under way may still drop the log. */
  public final Departures.Point watch() {
    for (; ; ) {
      Departures[] old = (Departures[]) DEPARTURES.getAcquire(this);
      Departures[] logs = Departures.withRoom(old);
      if (logs == old || DEPARTURES.compareAndSet(this, old, logs)) {
        return logs[0].now();
      }
    }
  }

  /** Logs the keys of some slots, whose removal has replaced this run, if anyone watches it. */
  public final void noteRemoval(int start, int end) {
    Departures[] logs = departures();
    if (logs != null) {
      Departures.note(logs, this, start, end);
    }
  }

  /** Turns the result of a search into the first slot at or above (or just above) its key. */
  public static int ceiling(int found, boolean inclusive) {
    return found < 0 ? ~found : inclusive ? found : found + 1;
  }

  /** Returns a key's slot, or the complement of the slot it would take, or {@link #STALE}. */
  public final int search(Object key, @Nullable Comparator<?> order) {
    Prefixes kind = scheme;
    long prefix;
    if (kind == Prefixes.LONG && key instanceof Long) {
      prefix = (Long) key;
    } else if (kind == Prefixes.INTEGER && key instanceof Integer) {
      prefix = (Integer) key;
    } else if (key instanceof Probe) {
      return ((Probe) key).searchIn(this, order);
    } else if (kind == null || !kind.accepts(key)) {
      return searchKeys(key, order, from, to);
    } else {
      int side = kind.compareToStem(key);
      if (side != 0) {
        return side < 0 ? ~from : ~to;
      }
      prefix = kind.prefix(key);
    }
    long[] sorted = requireNonNull(prefixes);
    int slot = PrefixSearch.firstAtLeast(sorted, from, to, prefix);
    if (slot == to || sorted[slot] != prefix) {
      return ~slot;
    }
    return requireNonNull(kind).isExact ? slot : searchTie(key, order, slot);
  }

  /** Tells whether a key or probe lies past the whole run, going up (1) or down (-1). */
  public final boolean isPast(Object probe, @Nullable Comparator<?> order, int step) {
    Object end = key(firstSlot(-step));
    return end != null && Integer.signum(Order.compare(order, probe, end)) == step;
  }

  private int searchTie(Object key, @Nullable Comparator<?> order, int slot) {
    long[] sorted = requireNonNull(prefixes);
    int end = slot + 1;
    while (end < to && sorted[end] == sorted[slot]) {
      end++;
    }
    return searchKeys(key, order, slot, end);
  }

  /** As {@link #search}, among the slots from {@code start} to {@code end - 1}, by keys alone. */
  public final int searchKeys(Object key, @Nullable Comparator<?> order, int start, int end) {
    int low = start;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      Object stored = key(middle);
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
    return edited(slot, 1, key, value);
  }

  /** Returns a copy without the slots from {@code start} to {@code end - 1}. */
  public final Run without(int start, int end) {
    return end - start == size()
        ? successor(NO_CELLS, null, 0)
        : edited(start, start - end, null, null);
  }

  /** Returns a copy with one value changed. */
  public final Run withValue(int slot, Object value) {
    return edited(slot, 0, null, value);
  }

  /**
   * Does any of those three, so that a write is compiled with one copy and not with three.
   *
   * @param growth 1 to insert at a slot, 0 to set its value, or minus the number of slots to remove
   *     from it on, which must leave some
   */
  @SuppressWarnings("NullAway") // An insertion has a key, and all but a removal have a value.
  public final Run edited(int slot, int growth, @Nullable Object key, @Nullable Object value) {
    int size = size() + growth;
    int index = slot - from;
    int moved = slot - Math.min(0, growth);
    long[] newPrefixes = prefixes;
    if (prefixes != null && (growth != 0 || isShared)) {
      newPrefixes = new long[size];
      System.arraycopy(prefixes, from, newPrefixes, 0, index);
      System.arraycopy(prefixes, moved, newPrefixes, moved - from + growth, to - moved);
      if (growth > 0) {
        newPrefixes[index] = scheme.prefix(key);
      }
    }
    // Only a copy that makes its own array is free of the collector's barriers.
    Object[] copy =
        Arrays.copyOfRange(cells, from << shift, (from + size) << shift, Object[].class);
    if (growth != 0) {
      System.arraycopy(
          cells, moved << shift, copy, (moved - from + growth) << shift, (to - moved) << shift);
    }
    if (growth >= 0) {
      copy[(index << shift) + shift] = value;
    }
    if (growth > 0) {
      copy[index << shift] = key;
    }
    return successor(copy, newPrefixes, size);
  }

  /** Returns a copy with one key changed, to one that {@link #fits} and belongs in its slot. */
  public final Run withKey(int slot, Object key) {
    Object[] copy = Arrays.copyOfRange(cells, from << shift, to << shift);
    copy[(slot - from) << shift] = key;
    long[] newPrefixes = null;
    if (scheme != null) {
      newPrefixes = Arrays.copyOfRange(prefixes, from, to);
      newPrefixes[slot - from] = scheme.prefix(key);
    }
    return successor(copy, newPrefixes, size());
  }
}
