package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Order;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The calls at the ends of a tree, which need no descent unless the last leaf is empty. A step of 1
 * means the end from which a traversal goes up, and -1 the other.
 */
final class Ends {
  private Ends() {}

  /**
   * Returns the first key if a leaf that has had no live one before it shows that, and else null.
   */
  static @Nullable Object firstKeyIn(Node head) {
    Page page = head.page(); // Linearization point.
    return page.size() == 0 ? null : page.key(page.from);
  }

  static Map.@Nullable Entry<?, ?> entry(Trunk trunk, int step) {
    Node leaf = leafAt(trunk, step);
    Page page = leaf.page(); // Linearization point, unless the value is in a box.
    Map.Entry<?, ?> entry = holdsEnd(page, step) ? page.entry(page.firstSlot(step)) : null;
    boolean isKnown =
        entry == null
            ? step > 0 && page.size() == 0 && page.next == null
            : !page.hasBoxes() || leaf.has(page);
    return isKnown ? entry : trunk.tree.peek(Range.ALL, step < 0).entryOrNull();
  }

  /** Removes the entry at an end. There may be a test, which it must pass. */
  static Map.@Nullable Entry<?, ?> poll(Trunk trunk, int step, @Nullable Predicate<Object> test) {
    trunk.checkNotSealed();
    for (; ; ) {
      Node leaf = leafAt(trunk, step);
      Page page = leaf.page(); // Linearization point, if nothing is removed.
      int slot = page.firstSlot(step);
      Map.Entry<?, ?> entry = holdsEnd(page, step) ? page.entry(slot) : null;
      if (entry == null) {
        if (page.size() == 0 && page.next == null && leaf == trunk.first(0) && leaf.has(page)) {
          return null;
        } else if (step < 0) {
          return trunk.tree.poll(Range.ALL, true, test);
        }
      } else if (test != null && !test.test(entry)) {
        // Or it may have tested a key that had left and been changed, or a later value of a box.
        if (page.hasBoxes() ? leaf.has(page) : leaf.confirms(page)) {
          return null;
        }
      } else if (Writes.tryRemove(leaf, page, slot, slot + 1)) {
        return entry;
      }
    }
  }

  /** Tries to insert a key beyond the end at which keys have been arriving, for one comparison. */
  static boolean tryExtend(Trunk trunk, Object probe, Object key, Object value) {
    int end = trunk.trend < 0 ? -1 : 1;
    Node leaf = leafAt(trunk, -end);
    Page page = leaf.page();
    if (!holdsEnd(page, -end) || !page.isWritable() || !page.isPast(probe, trunk.order, end)) {
      return false;
    }
    int capacity = trunk.maxSize(0, end);
    if (page.size() >= capacity || !page.fits(key)) {
      return Writes.tryAnyWrite(leaf, page, end > 0 ? ~page.to : ~page.from, key, value);
    }
    Page grown = SharedSlots.widen(page, end, key, value, trunk.tree.birthIn(page), capacity);
    boolean isIn = false;
    try {
      isIn = leaf.replace(page, grown); // Linearization point.
    } finally {
      if (!isIn) {
        SharedSlots.clear(grown, grown.firstSlot(-end), grown.firstSlot(-end) + 1);
      }
    }
    if (isIn) {
      trunk.count(1);
    } else {
      Crowding.afterLossAtAnEnd(trunk);
    }
    return isIn;
  }

  /** Returns the leaf at that end if a key cannot belong further in; or else ends the trend. */
  static @Nullable Node leafInTrend(Trunk trunk, Object key) {
    int end = trunk.trend < 0 ? -1 : 1;
    Node leaf = leafAt(trunk, -end);
    Page page = leaf.page();
    Object inner = page.size() == 0 ? null : page.key(page.firstSlot(end));
    if (inner != null && Integer.signum(Order.compare(trunk.order, key, inner)) == end) {
      return leaf;
    }
    trunk.trend = 0;
    return null;
  }

  /** Removes a range at the low end, and returns true; unless it is not all in one leaf. */
  static boolean tryTrim(Trunk trunk, Range range) {
    for (Node leaf = trunk.head(); ; ) {
      Page page = leaf.page();
      int end = Page.ceiling(page.search(range.high, trunk.order), !range.includesHigh);
      if (end == page.to) {
        return false;
      } else if (end == page.from ? leaf.has(page) : Writes.tryRemove(leaf, page, page.from, end)) {
        return true;
      }
    }
  }

  private static Node leafAt(Trunk trunk, int step) {
    return step > 0 ? trunk.first(0) : trunk.last();
  }

  private static boolean holdsEnd(Page page, int step) {
    return page.size() > 0 && (step > 0 || page.next == null);
  }
}
