package io.github.unlatched.skiptree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Changes at the ends of a leaf that copy nothing: the new page shares the old one's arrays and
 * only widens or narrows its window on them.
 *
 * <p>A slot goes one way, from <em>free</em> to <em>used</em> to <em>cleared</em>, so a thread with
 * an old page can neither write over an entry nor read one from a later time. An append claims its
 * slot by CAS, fills it with plain writes, and publishes it with the page. A removal clears its
 * slot with plain writes after its page is in, when only holders of older pages can look there.
 */
final class SharedSlots {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final Object FREE = new Object();

  private SharedSlots() {}

  /**
   * Returns a page with an entry added at the end, in shared arrays or else in new ones of the
   * given capacity. The key must fit the page. If the result loses its CAS, {@link #clear} its last
   * slot.
   */
  static Page append(Page page, Object key, Object value, int capacity) {
    // Whatever can throw comes before the claim, so that a failure leaves nothing behind.
    long prefix = page.scheme == null ? 0 : page.scheme.prefix(key);
    Page grown =
        page.holding(page.window(page.keys, page.values, page.prefixes, page.from, page.to + 1));
    if (page.to == page.keys.length || !SLOT.compareAndSet(page.keys, page.to, FREE, key)) {
      grown = copyWithRoom(page, capacity);
    }
    int slot = grown.to - 1;
    grown.keys[slot] = key;
    if (grown.values != null) {
      grown.values[slot] = value;
    }
    if (grown.prefixes != null) {
      grown.prefixes[slot] = prefix;
    }
    return grown;
  }

  /**
   * Tells whether {@link #narrow} may remove a slot: it is at an end but is not the page's bound,
   * and the arrays would not be left nearly empty.
   */
  static boolean canNarrow(Page page, int slot) {
    boolean atEnd = slot == page.from || (slot == page.to - 1 && page.next == null);
    return atEnd && page.size() > 1 + page.keys.length / 8;
  }

  /** Returns a page without an end slot. If the result wins its CAS, {@link #clear} that slot. */
  static Page narrow(Page page, int slot) {
    return slot == page.from
        ? page.holding(page.window(page.keys, page.values, page.prefixes, slot + 1, page.to))
        : page.holding(page.window(page.keys, page.values, page.prefixes, page.from, slot));
  }

  static void clear(Page page, int slot) {
    page.keys[slot] = null;
    if (page.values != null) {
      page.values[slot] = null;
    }
  }

  /** Returns a copy whose window has one more slot, still to be filled. */
  private static Page copyWithRoom(Page page, int capacity) {
    int size = page.size();
    Object[] keys = new Object[capacity];
    System.arraycopy(page.keys, page.from, keys, 0, size);
    Arrays.fill(keys, size, capacity, FREE);
    Object[] values = null;
    if (page.values != null) {
      values = new Object[capacity];
      System.arraycopy(page.values, page.from, values, 0, size);
    }
    long[] prefixes =
        page.prefixes == null
            ? null
            : Arrays.copyOfRange(page.prefixes, page.from, page.from + capacity);
    return page.holding(page.window(keys, values, prefixes, 0, size + 1));
  }
}
