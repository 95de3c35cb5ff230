package io.github.unlatched.skiptree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.Edge;
import io.github.unlatched.internal.Order;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One version of a node's contents: the entries in slots {@code from} to {@code to - 1} of parallel
 * arrays, in key order, and a link. A router's values are its children.
 *
 * <p>A page's slots never change while it is current. Successive versions of a leaf may share
 * arrays (see {@link SharedSlots}), so a slot of a replaced page may read as null; whoever meets
 * that must read the node again. Nothing else can be seen there, which is why plain reads suffice.
 */
final class Page {
  /** What {@link #search} returns on meeting a cleared slot. */
  static final int STALE = Integer.MIN_VALUE;

  static final Object[] NO_SLOTS = {};

  // Copying collectors lay objects out in field order, so these come in the order of their use.

  /** Null, together with {@link #scheme}, if the keys have no prefixes. */
  final long @Nullable [] prefixes;

  /** Null in the leaves of a set. */
  final Object @Nullable [] values;

  final Object[] keys;
  final @Nullable Prefixes scheme;
  final int from;
  final int to;

  /** The right neighbour; null in the last node of a level, whose range has no upper end. */
  final @Nullable Node next;

  /** In the last router of a level, the child for whatever lies above all its keys. */
  final @Nullable Node tail;

  final @Nullable JoinMark join;

  Page(
      Object[] keys,
      Object @Nullable [] values,
      long @Nullable [] prefixes,
      @Nullable Prefixes scheme,
      int from,
      int to,
      @Nullable Node next,
      @Nullable Node tail,
      @Nullable JoinMark join) {
    this.keys = keys;
    this.values = values;
    this.prefixes = prefixes;
    this.scheme = scheme;
    this.from = from;
    this.to = to;
    this.next = next;
    this.tail = tail;
    this.join = join;
  }

  /** Returns the contents of the only node of a level: a leaf, or a router with one child. */
  static Page empty(boolean hasValues, @Nullable Node tail) {
    return new Page(NO_SLOTS, hasValues ? NO_SLOTS : null, null, null, 0, 0, null, tail, null);
  }

  static Page dead(Node next) {
    return new Page(NO_SLOTS, null, null, null, 0, 0, next, null, JoinMark.DEAD);
  }

  int size() {
    return to - from;
  }

  boolean isWritable() {
    return join == null;
  }

  boolean isDead() {
    return join == JoinMark.DEAD;
  }

  /** Returns the right neighbour of a page that is known to have one. */
  Node right() {
    return requireNonNull(next);
  }

  /**
   * Returns the greatest key of a page that is neither dead nor last, which is also the upper end
   * of its range. That slot is never cleared.
   */
  Object bound() {
    return keys[to - 1];
  }

  /** Returns a slot's value, or null if the slot was cleared. */
  @Nullable Object value(int slot) {
    return values == null ? true : values[slot];
  }

  /** Returns a router's child; the slot after its keys stands for the tail. */
  Node child(int slot) {
    return slot == to ? requireNonNull(tail) : (Node) requireNonNull(values)[slot];
  }

  /** Tells whether a slot, as {@link #ceiling} gave it, lies in a node further right. */
  boolean endsBefore(int slot) {
    return slot == to && next != null;
  }

  /** Tells the same of a key, at the cost of one comparison. */
  boolean endsBelow(Object key, @Nullable Comparator<?> order) {
    return next != null && (isDead() || Order.compare(order, key, bound()) > 0);
  }

  /** Turns the result of a search into the first slot at or above (or just above) its key. */
  static int ceiling(int found, boolean inclusive) {
    return found < 0 ? ~found : inclusive ? found : found + 1;
  }

  /** Returns a key's slot, or the complement of the slot it would take, or {@link #STALE}. */
  int search(Object key, @Nullable Comparator<?> order) {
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

  /** Finds the first slot with a prefix, as {@link #search} finds a key. */
  private int searchPrefix(long prefix) {
    long[] sorted = requireNonNull(prefixes);
    if (next == null && sorted[to - 1] < prefix) {
      return ~to; // Rising keys end up here on every level.
    }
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
  boolean fits(Object key) {
    return scheme == null ? size() > 0 : scheme.fits(key);
  }

  /** Returns a copy with one more entry, whose key {@link #fits}. */
  Page with(int slot, Object key, Object value) {
    long[] newPrefixes = null;
    if (prefixes != null && scheme != null) {
      newPrefixes = new long[size() + 1];
      System.arraycopy(prefixes, from, newPrefixes, 0, slot - from);
      System.arraycopy(prefixes, slot, newPrefixes, slot - from + 1, to - slot);
      newPrefixes[slot - from] = scheme.prefix(key);
    }
    Object[] newValues = values == null ? null : inserted(values, slot, value);
    return withSlots(inserted(keys, slot, key), newValues, newPrefixes, 0, size() + 1);
  }

  /** Returns a copy without the slots from {@code start} to {@code end - 1}. */
  Page without(int start, int end) {
    int size = size() - (end - start);
    if (size == 0) {
      return new Page(
          NO_SLOTS, values == null ? null : NO_SLOTS, null, null, 0, 0, next, tail, null);
    }
    long[] newPrefixes = null;
    if (prefixes != null) {
      newPrefixes = new long[size];
      System.arraycopy(prefixes, from, newPrefixes, 0, start - from);
      System.arraycopy(prefixes, end, newPrefixes, start - from, to - end);
    }
    Object[] newValues = values == null ? null : removed(values, start, end);
    return withSlots(removed(keys, start, end), newValues, newPrefixes, 0, size);
  }

  /** Returns a version with one value changed, which shares its keys and prefixes with this one. */
  Page withValue(int slot, Object value) {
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
    return withSlots(keys, newValues, prefixes, from, to);
  }

  /** Returns a version with the same entries. */
  Page with(@Nullable Node newNext, @Nullable JoinMark newJoin) {
    return new Page(keys, values, prefixes, scheme, from, to, newNext, tail, newJoin);
  }

  /** Returns a writable version with the same links. */
  Page withSlots(
      Object[] newKeys,
      Object @Nullable [] newValues,
      long @Nullable [] newPrefixes,
      int newFrom,
      int newTo) {
    return new Page(newKeys, newValues, newPrefixes, scheme, newFrom, newTo, next, tail, null);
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
