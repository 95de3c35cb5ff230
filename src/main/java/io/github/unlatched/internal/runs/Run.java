package io.github.unlatched.internal.runs;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.prefixes.PrefixSearch;
import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.internal.prefixes.TypedPrefixes;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Entries in key order, in slots {@code from} to {@code to - 1} of some {@link Cells}: what the
 * ordered collections keep in a leaf. A change makes a new run.
 *
 * <p>A run's slots never change while it is in a collection. If it {@link #isDraining}, a slot may
 * read as null once the run has been replaced. So plain reads suffice, if the reader then checks
 * that its run is still current. If it {@link #hasBoxes}, values may change while it is current.
 */
public class Run {
  /** Its successors may use the same arrays, and fill the slots outside it. */
  protected static final int SHARED = 1;

  /** They may also clear its slots. */
  protected static final int DRAINING = 2;

  /**
   * Some of its values are in a {@link Box}. To find that out from the cells would load them all.
   */
  protected static final int BOXED = 4;

  // G1 copies what an object refers to in field order, so these come in the order of their use.

  /** Null, together with {@link #scheme}, if the keys have no prefixes. */
  public final long @Nullable [] prefixes;

  public final Object[] cells;
  public final @Nullable Prefixes scheme;

  /**
   * A number that each entry drew as it went in, and that every copy keeps. With it a traversal
   * tells an entry that has never left from one that has left and come back. Null stands for zeros.
   */
  public final int @Nullable [] births;

  public final int to;
  public final short from;

  /** Turns a slot into its first cell: 1 in a map and 0 in a set. */
  public final byte shift;

  /** Any of the three above. */
  public final byte traits;

  /** Makes a run of all of some cells, with no prefixes. */
  public Run(Object[] cells, int shift) {
    this(cells, shift, null, null, null);
  }

  Run(
      Object[] cells,
      int shift,
      long @Nullable [] prefixes,
      @Nullable Prefixes scheme,
      int @Nullable [] births) {
    this.prefixes = prefixes;
    this.cells = cells;
    this.scheme = scheme;
    this.births = births;
    this.to = cells.length >> shift;
    this.from = 0;
    this.shift = (byte) shift;
    this.traits = 0;
  }

  /** Makes a successor of a run, whose prefixes, if it has any, follow the same scheme. */
  protected Run(
      Run old,
      Object[] cells,
      long @Nullable [] prefixes,
      int @Nullable [] births,
      int from,
      int to,
      int traits) {
    this.prefixes = prefixes;
    this.cells = cells;
    this.scheme = prefixes == null ? null : old.scheme;
    this.births = births;
    this.to = to;
    this.from = (short) from;
    this.shift = old.shift;
    this.traits = (byte) traits;
  }

  /** Returns a new run with no entries. */
  public static Run empty(boolean hasValues) {
    return new Run(Cells.NONE, hasValues ? 1 : 0);
  }

  /** Makes a successor of this run's own class. Every copy goes through here. */
  protected Run successor(
      Object[] newCells, long @Nullable [] newPrefixes, int @Nullable [] newBirths, int size) {
    return new Run(this, newCells, newPrefixes, newBirths, 0, size, 0);
  }

  public final boolean isShared() {
    return (traits & SHARED) != 0;
  }

  public final boolean isDraining() {
    return (traits & DRAINING) != 0;
  }

  public final boolean hasBoxes() {
    return (traits & BOXED) != 0;
  }

  /** Tells whether all that can be read from it stays the same, even once it has been replaced. */
  public final boolean isSteady() {
    return hasFixedKeys() && (traits & (DRAINING | BOXED)) == 0;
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

  /** Returns a slot's value; or null if the slot was cleared, or a search found none. */
  public final @Nullable Object value(int slot) {
    Object cell = Cells.value(cells, shift, slot);
    return hasBoxes() ? Box.valueOf(cell) : cell;
  }

  /** Returns the box of a slot, or null. */
  public final @Nullable Box box(int slot) {
    Object cell = hasBoxes() ? Cells.value(cells, shift, slot) : null;
    return cell instanceof Box ? (Box) cell : null;
  }

  /** Returns a snapshot of a slot, or null if that has been cleared. */
  @SuppressWarnings("unchecked") // Its store knows what it holds.
  public final <K, V> Map.@Nullable Entry<K, V> entry(int slot) {
    Object key = key(slot);
    Object value = value(slot);
    return key == null || value == null ? null : new SimpleImmutableEntry<>((K) key, (V) value);
  }

  public final int birth(int slot) {
    return births == null ? 0 : births[slot];
  }

  /** Returns the slot of this very key object that is nearest to a likely one, or -1. */
  public final int slotOf(Object key, int likely) {
    return slotOf(key, 0, 0, likely);
  }

  /** The same for an entry that also has a birth, unless keys cannot change. */
  public final int slotOfSurvivor(Object key, int birth, int likely) {
    return slotOf(key, birth, hasFixedKeys() ? 0 : -1, likely);
  }

  private int slotOf(Object key, int birth, int birthMask, int likely) {
    int start = Math.max(from, Math.min(to - 1, likely));
    for (int down = start, up = start + 1; size() > 0 && (down >= from || up < to); down--, up++) {
      if (down >= from && key(down) == key && ((birth(down) ^ birth) & birthMask) == 0) {
        return down;
      } else if (up < to && key(up) == key && ((birth(up) ^ birth) & birthMask) == 0) {
        return up;
      }
    }
    return -1;
  }

  /** Tells whether the keys are known to be immutable, and their order to be a true one. */
  public final boolean hasFixedKeys() {
    return scheme != null && scheme.isOfFixedKeys;
  }

  /** Turns the result of a search into the first slot at or above (or just above) its key. */
  public static int ceiling(int found, boolean inclusive) {
    return found < 0 ? ~found : inclusive ? found : found + 1;
  }

  /** Turns it into the nearest slot past (or at) its key, going up (1) or down (-1). */
  public static int nearest(int found, boolean inclusive, int step) {
    return step > 0 ? ceiling(found, inclusive) : ceiling(found, !inclusive) - 1;
  }

  /** Returns a key's slot, or the complement of the slot that it would take. */
  public final int search(Object key, @Nullable Comparator<?> order) {
    Prefixes kind = scheme;
    long prefix;
    if (kind == TypedPrefixes.LONG && key instanceof Long) {
      prefix = (Long) key;
    } else if (kind == TypedPrefixes.INTEGER && key instanceof Integer) {
      prefix = (Integer) key;
    } else if (key instanceof Probe) {
      return ((Probe) key).searchIn(this, order);
    } else if (kind == null || kind.isGuess || !kind.accepts(key)) {
      return searchKeys(key, order, from, to);
    } else {
      Object read = kind.read(key);
      int side = kind.compareToStem(read);
      if (side != 0) {
        return side < 0 ? ~from : ~to;
      }
      prefix = kind.prefix(read);
    }
    int found = searchPrefixes(prefix);
    return found < 0 || requireNonNull(kind).isExact
        ? found
        : searchKeys(key, order, found, endOfEqualPrefixes(found));
  }

  /** Returns the first slot with a prefix, or the complement of the slot that it would take. */
  final int searchPrefixes(long prefix) {
    long[] sorted = requireNonNull(prefixes);
    int slot = PrefixSearch.firstAtLeast(sorted, from, to, prefix);
    return slot == to || sorted[slot] != prefix ? ~slot : slot;
  }

  /** Tells whether a key or probe lies past the whole run, going up (1) or down (-1). */
  public final boolean isPast(Object probe, @Nullable Comparator<?> order, int step) {
    Object end = key(firstSlot(-step));
    return end != null && Integer.signum(Order.compare(order, probe, end)) == step;
  }

  public final int endOfEqualPrefixes(int slot) {
    long[] sorted = requireNonNull(prefixes);
    int end = slot + 1;
    while (end < to && sorted[end] == sorted[slot]) {
      end++;
    }
    return end;
  }

  /** As {@link #search}, among the slots from {@code start} to {@code end - 1}, by keys alone. */
  public final int searchKeys(Object key, @Nullable Comparator<?> order, int start, int end) {
    return Cells.search(cells, shift, start, end, key, order);
  }

  /** Tells whether a key can be added without working out the other keys' prefixes anew. */
  public final boolean fits(Object key) {
    return scheme == null ? size() > 0 : scheme.fits(EncodedKey.readFor(scheme, key));
  }

  /** Returns a copy with one more entry, whose key {@link #fits}. */
  public final Run with(int slot, Object key, Object value, int birth) {
    return edited(slot, 1, key, value, birth);
  }

  /** Returns a copy without the slots from {@code start} to {@code end - 1}. */
  public final Run without(int start, int end) {
    return end - start == size()
        ? successor(Cells.NONE, null, null, 0)
        : edited(start, start - end, null, null, 0);
  }

  /** Returns a copy with one value changed. */
  public final Run withValue(int slot, Object value) {
    return edited(slot, 0, null, value, 0);
  }

  /**
   * Does any of those three, so that a write is compiled with one copy and not with three.
   *
   * @param growth 1 to insert at a slot, 0 to set its value, or minus the number of slots to remove
   *     from it on, which must leave some
   * @param birth that of an inserted entry, and else 0
   */
  @SuppressWarnings("NullAway") // An insertion has a key, and prefixes have a scheme.
  public final Run edited(
      int slot, int growth, @Nullable Object key, @Nullable Object value, int birth) {
    boolean keepsSlots = growth == 0 && !isShared();
    long[] newPrefixes = prefixes;
    if (prefixes != null && !keepsSlots) {
      newPrefixes = Arrays.copyOfRange(prefixes, from, to + growth); // It needs no zeroing.
      moveTail(prefixes, newPrefixes, slot, growth);
      if (growth > 0) {
        newPrefixes[slot - from] = scheme.prefix(EncodedKey.readFor(scheme, key));
      }
    }
    int[] newBirths =
        keepsSlots || (births == null && birth == 0) ? births : editedBirths(slot, growth, birth);
    Object[] newCells =
        Cells.edited(cells, shift, from, to, slot, growth, EncodedKey.plain(key), value);
    return successor(newCells, newPrefixes, newBirths, size() + growth);
  }

  /** Returns a copy with one key changed, to one that {@link #fits} and belongs in its slot. */
  public final Run withKey(int slot, Object key) {
    Run copy = unshared();
    copy.cells[(slot - from) << shift] = key;
    if (scheme != null) {
      requireNonNull(copy.prefixes)[slot - from] = scheme.prefix(key);
    }
    return copy;
  }

  /** Returns a copy in arrays of its own. */
  public final Run unshared() {
    return successor(
        Arrays.copyOfRange(cells, from << shift, to << shift, Object[].class),
        prefixes == null ? null : Arrays.copyOfRange(prefixes, from, to),
        births == null ? null : Arrays.copyOfRange(births, from, to),
        size());
  }

  private int[] editedBirths(int slot, int growth, int birth) {
    int[] copy =
        births == null ? new int[size() + growth] : Arrays.copyOfRange(births, from, to + growth);
    if (births != null) {
      moveTail(births, copy, slot, growth);
    }
    if (growth > 0) {
      copy[slot - from] = birth;
    }
    return copy;
  }

  /** In the copy of an array with one element a slot, shifts those that lie after an edit. */
  private void moveTail(Object source, Object target, int slot, int growth) {
    int moved = slot - Math.min(0, growth);
    System.arraycopy(source, moved, target, moved - from + growth, to - moved);
  }
}
