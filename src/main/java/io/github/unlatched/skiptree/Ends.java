package io.github.unlatched.skiptree;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Order;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The calls at the ends of a tree, which need no descent unless the leaf there is empty. */
@SuppressWarnings("unchecked") // Leaves hold keys of K.
final class Ends {
  private Ends() {}

  static boolean isEmpty(SkipTree<?, ?> tree) {
    return tree.headPage().size() == 0 && hasNoEntry(tree); // Linearization point, if it has any.
  }

  static <K> K firstKey(SkipTree<K, ?> tree) {
    Page page = tree.headPage(); // Linearization point.
    Object key = page.size() == 0 ? null : page.key(page.from);
    return key != null ? (K) key : seekKey(tree, 1);
  }

  static <K> K lastKey(SkipTree<K, ?> tree) {
    Page page = tree.last().page(); // Linearization point.
    Object key = holdsEnd(page, -1) ? page.key(page.to - 1) : null;
    return key != null ? (K) key : seekKey(tree, -1);
  }

  /** Returns the entry that a traversal going up (1) or down (-1) would start at, or null. */
  static <K, V> Map.@Nullable Entry<K, V> entry(SkipTree<K, V> tree, int step) {
    Page page = step > 0 ? tree.headPage() : tree.last().page(); // Linearization point.
    Map.Entry<K, V> entry = holdsEnd(page, step) ? tree.entryAt(page, page.firstSlot(step)) : null;
    return entry != null ? entry : tree.nearestEntry(step > 0 ? Edge.BOTTOM : Edge.TOP, true, step);
  }

  /** Removes that entry likewise. */
  static <K, V> Map.@Nullable Entry<K, V> poll(SkipTree<K, V> tree, int step) {
    for (; ; ) {
      Node leaf = step > 0 ? tree.first(0) : tree.last();
      Page page = leaf.page();
      if (!holdsEnd(page, step)) {
        return page.next == null && tree.isHead(leaf) ? null : tree.poll(Range.ALL, step < 0);
      }
      int slot = page.firstSlot(step);
      Map.Entry<K, V> entry = tree.entryAt(page, slot);
      if (entry != null && tree.tryRemove(leaf, page, slot, slot + 1)) {
        return entry;
      }
    }
  }

  /** Tries to insert a key beyond the high (1) or low (-1) end, at the cost of one comparison. */
  static boolean tryExtend(SkipTree<?, ?> tree, int end, Object key, Object value) {
    Node leaf = end > 0 ? tree.last() : tree.first(0);
    Page page = leaf.page();
    if (!holdsEnd(page, -end) || !page.isWritable() || !page.isPast(key, tree.order, end)) {
      return false;
    } else if (page.size() >= tree.maxLeaf || !page.fits(key)) {
      return tree.tryInsertAndSplit(leaf, page, end > 0 ? page.to : page.from, key, value);
    }
    Page grown = SharedSlots.widen(page, end, key, value, Math.max(tree.maxLeaf, page.size() + 1));
    if (!leaf.replace(page, grown)) { // Linearization point.
      SharedSlots.clear(grown, grown.firstSlot(-end), grown.firstSlot(-end) + 1);
      return false;
    }
    tree.count(1);
    return true;
  }

  /** Returns the leaf at an end if a key cannot belong further in, or else null. */
  static @Nullable Node leafOf(SkipTree<?, ?> tree, int end, Object key) {
    Node leaf = end > 0 ? tree.last() : tree.first(0);
    Page page = leaf.page();
    Object inner = page.size() == 0 ? null : page.key(page.firstSlot(end));
    return inner != null && Integer.signum(Order.compare(tree.order, key, inner)) == end ? leaf : null;
  }

  private static boolean holdsEnd(Page page, int step) {
    return page.size() > 0 && (step > 0 || page.next == null);
  }

  private static boolean hasNoEntry(SkipTree<?, ?> tree) {
    Page page = tree.first(0).page();
    return page.size() == 0 && (page.next == null || tree.nearestKey(Edge.BOTTOM, true, 1) == null);
  }

  private static <K> K seekKey(SkipTree<K, ?> tree, int step) {
    K key = tree.nearestKey(step > 0 ? Edge.BOTTOM : Edge.TOP, true, step);
    if (key == null) {
      throw Cursor.noEntry();
    }
    return key;
  }
}
