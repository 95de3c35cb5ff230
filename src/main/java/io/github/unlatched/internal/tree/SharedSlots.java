package io.github.unlatched.internal.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Changes at the ends of a tree that copy nothing: the new page shares the old one's arrays and
 * only widens or narrows its window on them.
 *
 * <p>A slot goes one way, from <em>free</em> to <em>used</em> to <em>cleared</em>, so a thread with
 * an old page can neither write over an entry nor read one from a later time. An insertion claims
 * its slot by CAS, fills it with plain writes, and publishes it with the page. A removal clears its
 * slots with plain writes after its page is in, when only holders of older pages can look there. So
 * the first removal copies the arrays, and from then on the pages say that they are
 * <em>draining</em>.
 */
final class SharedSlots {
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final Object FREE = new Object();

  /** Copied in bulk, which spares the collector's barrier on each store. */
  private static final Object[] FREE_CELLS = new Object[2 * Shape.LARGEST_LEAF];

  static {
    Arrays.fill(FREE_CELLS, FREE);
  }

  private SharedSlots() {}

  /**
   * Returns a page with an entry added at its high (1) or low (-1) end, in shared arrays or else in
   * new ones of the given capacity. The key must fit the page. If the result loses its CAS, {@link
   * #clear} that slot.
   */
  static Page widen(Page page, int end, Object key, Object value, int birth, int capacity) {
    // Whatever can throw comes before the claim, so that a failure leaves nothing behind.
    long prefix = page.scheme == null ? 0 : page.scheme.prefix(key);
    int slot = page.slotAfter(end);
    Page grown =
        page.window(
            page.cells,
            page.prefixes,
            page.births,
            Math.min(page.from, slot),
            Math.max(page.to, slot + 1));
    if (!page.isShared()
        || slot < 0
        || slot == page.capacity()
        || (birth != 0 && page.births == null)
        || !CELL.compareAndSet(page.cells, slot << page.shift, FREE, key)) {
      grown = copyWithRoom(page, end, capacity, birth != 0 || page.births != null);
      slot = grown.firstSlot(-end);
      grown.cells[slot << page.shift] = key;
    }
    if (page.shift > 0) {
      grown.cells[2 * slot + 1] = value;
    }
    if (grown.prefixes != null) {
      grown.prefixes[slot] = prefix;
    }
    if (grown.births != null) {
      grown.births[slot] = birth;
    }
    return grown;
  }

  /**
   * Tells whether {@link #narrow} may remove some slots from an end of the tree: the arrays would
   * not be left nearly empty.
   */
  static boolean canNarrow(Page page, int start, int end) {
    return page.size() - (end - start) > page.capacity() / 8;
  }

  /**
   * Returns a page without them. If the result wins its CAS, {@link #clear} them in a page that is
   * draining.
   */
  static Page narrow(Page page, int start, int end) {
    if (!page.isDraining()) { // Its readers count on its slots never changing.
      prefetchEntries(page);
      return page.draining(page.without(start, end), 0, page.size() - (end - start));
    }
    return start == page.from
        ? page.draining(page, end, page.to)
        : page.draining(page, page.from, start);
  }

  /** Clears slots that no current page shows. */
  static void clear(Page page, int start, int end) {
    for (int cell = start << page.shift; cell < end << page.shift; cell++) {
      page.cells[cell] = null;
    }
  }

  /**
   * Loads all of a leaf's keys and values at once. They have waited longest in a queue, so its
   * consumers would otherwise miss the cache on each in turn.
   */
  private static void prefetchEntries(Page page) {
    for (int cell = page.from << page.shift; cell < page.to << page.shift; cell++) {
      if (page.cells[cell] instanceof SharedSlots) { // Never, but only the load can tell.
        throw new AssertionError();
      }
    }
  }

  /** Returns a copy whose window has one more slot, still to be filled. */
  private static Page copyWithRoom(Page page, int end, int capacity, boolean hasBirths) {
    int size = page.size();
    int start = end > 0 ? 0 : capacity - size;
    Object[] cells = Arrays.copyOf(FREE_CELLS, capacity << page.shift);
    System.arraycopy(
        page.cells, page.from << page.shift, cells, start << page.shift, size << page.shift);
    long[] prefixes = null;
    if (page.prefixes != null) {
      prefixes = new long[capacity];
      System.arraycopy(page.prefixes, page.from, prefixes, start, size);
    }
    int[] births = hasBirths ? new int[capacity] : null;
    if (births != null && page.births != null) {
      System.arraycopy(page.births, page.from, births, start, size);
    }
    return end > 0
        ? page.window(cells, prefixes, births, 0, size + 1)
        : page.window(cells, prefixes, births, start - 1, capacity);
  }
}
