package io.github.unlatched.skiptree;

import io.github.unlatched.internal.Handles;
import io.github.unlatched.internal.Order;
import io.github.unlatched.internal.Range;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The root of a tree, and the searches from it that change nothing. */
class Routing {
  private static final VarHandle ROOT = Handles.field(MethodHandles.lookup(), "root", Node.class);

  /** Enough keys for their median to split a range evenly, though nodes differ in size. */
  private static final int SAMPLE = 32;

  final @Nullable Comparator<?> order;

  /** A node of the top level with no live node before it. */
  private volatile Node root;

  Routing(@Nullable Comparator<?> order, Node root) {
    this.order = order;
    this.root = root;
  }

  final Node root() {
    return root;
  }

  final void replaceRoot(Node expected, Node replacement) {
    ROOT.compareAndSet(this, expected, replacement);
  }

  /** Makes a level's first node the root, whatever is above it. */
  final void resetRoot(Node first) {
    root = first;
  }

  /** Returns a node of a level with no live node before it. */
  final Node first(int level) {
    Node node = root;
    while (node.level > level) {
      Page page = node.page();
      node = page.isDead() ? page.right() : page.child(page.from);
    }
    return node;
  }

  /**
   * Returns a node of a level that ends below a key, and close to it. Null means that the routers
   * know of none, so that a walk must start at the {@link #first} node.
   */
  final @Nullable Node before(int level, Object key) {
    for (Object target = key; target != null; ) {
      Object passed = null;
      Node node = root;
      while (node.level > level) {
        Page page = node.page();
        int slot = Page.ceiling(page.search(target, order), true);
        if (slot > page.from) {
          passed = page.keys[slot - 1];
          if (node.level == level + 1 && !page.endsBefore(slot)) {
            Node left = page.child(slot - 1);
            if (!left.page().isDead()) {
              return left;
            }
          }
        }
        node = page.endsBefore(slot) ? page.right() : page.child(slot);
      }
      target = passed;
    }
    return null;
  }

  /** Returns the median of a range's keys on the highest level that has enough of them. */
  final @Nullable Object middle(Range range) {
    List<Object> sample = new ArrayList<>();
    for (int level = root.level; level >= 0 && sample.size() < SAMPLE; level--) {
      sample.clear();
      Node left = before(level, range.low);
      collect(left != null ? left : first(level), range, sample);
    }
    if (sample.size() < 2) {
      return null;
    }
    Object middle = sample.get(sample.size() / 2);
    // Both halves must be narrower than the whole, even if a join showed the sample a key twice.
    return Order.compare(order, range.low, middle) < 0 ? middle : null;
  }

  private void collect(Node start, Range range, List<Object> sample) {
    for (Node node = start; node != null; ) {
      Page page = node.page();
      int low = page.search(range.low, order);
      int high = page.search(range.high, order);
      if (low == Page.STALE || high == Page.STALE) {
        continue;
      }
      int end = Page.ceiling(high, !range.includesHigh);
      for (int slot = Page.ceiling(low, range.includesLow); slot < end; slot++) {
        Object key = page.keys[slot];
        if (key != null) {
          sample.add(key);
        }
      }
      node = end == page.to ? page.next : null;
    }
  }
}
