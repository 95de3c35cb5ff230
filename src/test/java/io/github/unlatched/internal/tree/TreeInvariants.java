package io.github.unlatched.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.runs.Box;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The invariants of {@code docs/design/skip-tree.md}, checked on a tree at rest. */
public final class TreeInvariants {
  private final SkipTree<?, ?> tree;

  /** Whether no router may lag and no dead node be linked. */
  private final boolean exact;

  /** The most that a key may compare as to the next: 0 in a queue, which keeps ties. */
  private final int closest;

  public TreeInvariants(SkipTree<?, ?> tree, boolean exact) {
    this(tree, exact, false);
  }

  public TreeInvariants(SkipTree<?, ?> tree, boolean exact, boolean keepsTies) {
    this.closest = keepsTies ? 0 : -1;
    this.tree = tree;
    this.exact = exact;
  }

  public void check() {
    if (!(tree.body instanceof Trunk)) {
      Run run =
          tree.body instanceof Object[]
              ? new Run((Object[]) tree.body, tree.hasValues ? 1 : 0)
              : (Run) tree.body;
      assertTrue(tree.size() <= tree.shape.maxSprout, "a sprout is too large");
      for (int slot = 1; slot < tree.size(); slot++) {
        assertTrue(compare(run.key(slot - 1), run.key(slot)) <= closest);
      }
      return;
    }
    List<Node> below = checkLevel(0);
    assertEquals(below.stream().mapToInt(leaf -> leaf.page().size()).sum(), tree.size(), "count");
    for (int level = 1; level <= tree.trunk().root().level; level++) {
      List<Node> routers = checkLevel(level);
      checkRouting(routers, below);
      below = routers;
    }
    if (exact) {
      assertEquals(1, below.size(), "nodes on the top level");
      assertTrue(
          tree.trunk().root().level == 0 || tree.trunk().root().page().size() > 0, "needless root");
    }
  }

  /** Returns the live nodes of a level. */
  private List<Node> checkLevel(int level) {
    List<Node> live = new ArrayList<>();
    Object previous = null;
    for (Node node = tree.trunk().first(level); node != null; node = node.page().next) {
      Page page = node.page();
      assertEquals(level, node.level);
      if (page.isDead()) {
        assertFalse(exact, "a dead node is linked");
        continue;
      }
      if (exact) {
        assertSame(live.isEmpty() ? null : live.get(live.size() - 1), node.left, "the left hint");
      }
      live.add(node);
      assertTrue(page.isWritable(), "a join is unfinished");
      assertTrue(page.size() <= largest(level), "a node is too large");
      assertTrue(page.size() > 0 || page.next == null, "an inner node is empty");
      assertEquals(level > 0 && page.next == null, page.tail != null, "tail");
      assertEquals(page.shift > 0 && Box.isAnyIn(page.cells, page.from, page.to), page.hasBoxes());
      for (int slot = page.from; slot < page.to; slot++) {
        Object key = page.steadyKey(slot);
        assertTrue(previous == null || compare(previous, key) <= closest, "keys are out of order");
        assertNotNull(page.value(slot));
        if (page.scheme != null) {
          assertTrue(page.scheme.fits(key));
          assertEquals(page.scheme.prefix(key), page.prefixes[slot]);
        }
        previous = key;
      }
    }
    return live;
  }

  /** No entry may lead to the right of the first key above the entry before it. */
  private void checkRouting(List<Node> routers, List<Node> children) {
    Map<Node, Integer> places = new IdentityHashMap<>();
    children.forEach(child -> places.put(child, places.size()));
    Object floor = null;
    int entries = 0;
    for (Node router : routers) {
      Page page = router.page();
      for (int slot = page.from; slot < page.to + (page.tail == null ? 0 : 1); slot++) {
        Integer place = places.get(page.child(slot).skipDead());
        assertNotNull(place, "a child is not in its level");
        if (place > 0) {
          Object passed = children.get(place - 1).page().bound();
          assertTrue(floor != null && compare(passed, floor) <= 0, "a router passes over keys");
        }
        floor = slot < page.to ? page.steadyKey(slot) : null;
        if (exact) {
          Node child = children.get(entries++);
          assertSame(child, page.child(slot), "a router lags");
          assertSame(router, child.parent(), "a child is not adopted");
          if (floor == null) {
            assertNull(child.page().next, "the tail lags");
          } else {
            assertSame(child.page().bound(), floor, "a router's key lags");
          }
        }
      }
    }
  }

  /** A tree that has shrunk may still have the nodes of a larger one. */
  private int largest(int level) {
    return tree.shape.maxLeaf(Long.MAX_VALUE) * (level == 0 ? 1 : tree.shape.routerFactor);
  }

  private int compare(Object left, Object right) {
    return Order.compare(tree.order, left, right);
  }
}
