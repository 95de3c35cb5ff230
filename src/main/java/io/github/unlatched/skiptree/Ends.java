package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.store.Cursor;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The calls at the ends of a tree, which need no descent unless the leaf there is empty. */
@SuppressWarnings("unchecked") // A tree holds keys of K and values of V.
final class Ends {
  private Ends() {}

  static boolean isEmpty(SkipTree<?, ?> tree) {
    Node head = tree.knownHead();
    if (head != null) {
      Page page = head.page(); // Linearization point, unless it is dead.
      if (!page.isDead()) {
        return page.size() == 0;
      }
    }
    Object[] cells = tree.sprout();
    return cells != null ? cells.length == 0 : tree.nearestKey(Edge.BOTTOM, true, 1) == null;
  }

  static <K> K firstKey(SkipTree<K, ?> tree) {
    Node head = tree.knownHead();
    if (head != null) {
      Page page = head.page(); // Linearization point.
      Object key = page.size() == 0 ? null : page.key(page.from);
      if (key != null) {
        return (K) key;
      }
    }
    return keyOf(entry(tree, 1));
  }

  static <K> K lastKey(SkipTree<K, ?> tree) {
    return keyOf(entry(tree, -1));
  }

  /** Returns the entry that a traversal going up (1) or down (-1) would start at, or null. */
  static <K, V> Map.@Nullable Entry<K, V> entry(SkipTree<K, V> tree, int step) {
    Object[] cells = tree.sprout();
    if (cells != null) {
      return entryOfSprout(tree, cells, step);
    }
    Page page = (step > 0 ? tree.first(0) : tree.last()).page(); // Linearization point.
    Map.Entry<K, V> entry = holdsEnd(page, step) ? tree.entryAt(page, page.firstSlot(step)) : null;
    return entry != null ? entry : tree.nearestEntry(step > 0 ? Edge.BOTTOM : Edge.TOP, true, step);
  }

  /** Removes that entry likewise. */
  static <K, V> Map.@Nullable Entry<K, V> poll(SkipTree<K, V> tree, int step) {
    for (Object[] cells = tree.sprout(); cells != null; cells = tree.sprout()) {
      Map.Entry<K, V> entry = entryOfSprout(tree, cells, step);
      if (entry == null
          || Sprout.tryRemove(tree, cells, step > 0 ? 0 : Sprout.size(tree, cells) - 1)) {
        return entry;
      }
    }
    for (; ; ) {
      Node leaf = step > 0 ? tree.first(0) : tree.last();
      Page page = leaf.page();
      if (!holdsEnd(page, step)) {
        boolean isEmpty = page.next == null && tree.isHead(leaf) && leaf.page() == page;
        return isEmpty ? null : tree.poll(Range.ALL, step < 0);
      }
      int slot = page.firstSlot(step);
      Map.Entry<K, V> entry = tree.entryAt(page, slot);
      if (entry != null && Writes.tryRemove(tree, leaf, page, slot, slot + 1)) {
        return entry;
      }
    }
  }

  /** Tries to insert a key beyond the high (1) or low (-1) end, at the cost of one comparison. */
  static boolean tryExtend(SkipTree<?, ?> tree, int end, Object probe, Object key, Object value) {
    Node leaf = end > 0 ? tree.last() : tree.first(0);
    Page page = leaf.page();
    if (!holdsEnd(page, -end) || !page.isWritable() || !page.isPast(probe, tree.order, end)) {
      return false;
    } else if (page.size() >= tree.maxLeaf || !page.fits(key)) {
      return Writes.tryAnyWrite(tree, leaf, page, end > 0 ? ~page.to : ~page.from, key, value);
    }
    Page grown = SharedSlots.widen(page, end, key, value, Math.max(tree.maxLeaf, page.size() + 1));
    boolean isIn = false;
    try {
      isIn = leaf.replace(tree, page, grown); // Linearization point.
    } finally {
      if (!isIn) {
        SharedSlots.clear(grown, grown.firstSlot(-end), grown.firstSlot(-end) + 1);
      }
    }
    if (isIn) {
      tree.count(1);
    } else {
      Crowding.afterLossAtAnEnd(tree);
    }
    return isIn;
  }

  /** Removes a range at the low end, and returns true; unless it is not all in one array. */
  static boolean tryTrim(SkipTree<?, ?> tree, Range range) {
    for (Object[] cells = tree.sprout(); cells != null && range.isAll(); cells = tree.sprout()) {
      if (cells.length == 0 || tree.replaceRoot(cells, null)) { // Linearization point.
        return true;
      }
    }
    for (Node leaf = tree.knownHead(); leaf != null; ) {
      Page page = leaf.page();
      int found = page.search(range.high, tree.order);
      int end = Page.ceiling(found, !range.includesHigh);
      if (found == Page.STALE || end == page.to) {
        return false;
      } else if (end == page.from
          ? leaf.stillHas(page)
          : Writes.tryRemove(tree, leaf, page, page.from, end)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the leaf at an end if a key cannot belong further in, or else null. */
  static @Nullable Node leafOf(SkipTree<?, ?> tree, int end, Object key) {
    Node leaf = end > 0 ? tree.last() : tree.first(0);
    Page page = leaf.page();
    Object inner = page.size() == 0 ? null : page.key(page.firstSlot(end));
    return inner != null && Integer.signum(Order.compare(tree.order, key, inner)) == end
        ? leaf
        : null;
  }

  private static boolean holdsEnd(Page page, int step) {
    return page.size() > 0 && (step > 0 || page.next == null);
  }

  private static <K, V> Map.@Nullable Entry<K, V> entryOfSprout(
      SkipTree<K, V> tree, Object[] cells, int step) {
    int slot = step > 0 ? 0 : Sprout.size(tree, cells) - 1;
    return cells.length == 0
        ? null
        : new SimpleImmutableEntry<>(
            (K) Sprout.key(tree, cells, slot), (V) Sprout.value(tree, cells, slot));
  }

  private static <K> K keyOf(Map.@Nullable Entry<K, ?> entry) {
    if (entry == null) {
      throw Cursor.noEntry();
    }
    return entry.getKey();
  }
}
