package io.github.unlatched.skiptree;

import io.github.unlatched.internal.Edge;
import io.github.unlatched.internal.Run;
import io.github.unlatched.internal.RunBuilder;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The linked levels of a skip tree, and what each change of a node sets off. That is the same on
 * every level, and never alters which entries the tree holds.
 *
 * <pre>
 *   level 1   [ 20      45  ] ------------> [ 70      tail ]
 *               |       |                     |        |
 *   level 0   [10 20] > [31 45] > [50 58] > ... [70] > [83 96]
 * </pre>
 *
 * <p>A node's range ends at its greatest key, its <em>bound</em>. Bounds only fall and entries only
 * move right, so a node that is once at or left of where a key belongs stays so. A router's entry
 * pairs a child with the bound it had; the entry may lag, which costs a search a step to the right.
 * Whoever changes a bound, and whoever has to take such a step, calls {@link Repair#repair}.
 *
 * <p>{@code docs/skip-tree.md} gives the invariants and the arguments for them.
 */
class Levels extends Routing {
  final Shape shape;

  Levels(@Nullable Comparator<?> order, Shape shape, boolean hasValues) {
    super(order, new Node(0, Page.lone(hasValues, null)));
    this.shape = shape;
  }

  /** Returns a leaf at or left of the one with the first key at or above (or just above) a key. */
  final Node descend(Object key, boolean inclusive) {
    Node node = root();
    while (node.level > 0) {
      Page page = node.page();
      int slot = Page.ceiling(page.locate(key, order), inclusive);
      if (page.endsBefore(slot)) {
        mend(node.level, key);
        node = page.right();
      } else {
        node = page.child(slot);
      }
    }
    if (!(key instanceof Edge)) {
      node.prefetch();
    }
    return node;
  }

  /**
   * Returns what to install for an edited page: itself, or a dead page if it is empty, or its first
   * part, linked to new nodes with the rest, if it is too large. So a split is one CAS.
   *
   * @param appended whether the edit was at the very end of the level, where more is likely to come
   */
  final Page fit(int level, Page edited, boolean appended) {
    int size = edited.size();
    if (size == 0 && edited.next != null) {
      return Page.dead(edited.next);
    }
    return size <= shape.max(level) ? edited : split(level, edited, appended);
  }

  private Page split(int level, Page page, boolean appended) {
    int parts = (page.size() - 1) / shape.max(level) + 1;
    int partSize = appended ? shape.packed(level) : (page.size() - 1) / parts + 1;
    int start = page.from + (page.size() - 1) / partSize * partSize;
    Page part = page.holding(slice(page, start, page.to));
    for (; start > page.from; start -= partSize) {
      part = new Page(slice(page, start - partSize, start), new Node(level, part), null, null);
    }
    return part;
  }

  /** The last step of a join splits too, and one bad key must not keep that from ending. */
  private Run slice(Page page, int start, int end) {
    return new RunBuilder(order, page.values != null, end - start)
        .add(page, start, end)
        .buildRegardless();
  }

  /** Does what a leaf's change leaves to do. The change has taken effect, so this cannot fail. */
  final void tidy(Node leaf, Page old, Page edited, Page installed) {
    try {
      followUp(leaf, old, edited, installed);
    } catch (Throwable failure) {
      dropRouters(failure);
    }
  }

  /** Catches the routers up after a search stepped right on a level. This cannot fail either. */
  final void mend(int level, Object key) {
    try {
      Repair.retire(this, level, key);
    } catch (Throwable failure) {
      dropRouters(failure);
    }
  }

  /** Mends the routers if a search for a key did not end in the leaf to which they led. */
  final void mendIfMoved(Node start, Node end, Object key) {
    if (end != start) {
      mend(0, key);
    }
  }

  /**
   * A repair that failed may have left a removed key in a router. Leaves alone are a valid tree,
   * and falling back to them takes no memory and no comparison. The next search rebuilds the
   * routers.
   */
  void dropRouters(Throwable cause) {
    resetRoot(first(0));
  }

  /** Brings the level above up to date with a node's change, and joins the node if it is small. */
  final void followUp(Node node, Page old, Page edited, Page installed) {
    if (installed.isDead()) {
      Repair.retire(this, node.level, old.bound());
      return;
    }
    boolean boundFell = old.next != null && edited.bound() != old.bound();
    if (boundFell) {
      Repair.repair(this, node.level + 1, old.bound());
    }
    if (installed != edited) {
      Repair.repair(this, node.level + 1, installed.bound());
    } else if (edited.next == null) {
      if (edited.size() == 0 && node.level > 0) {
        Repair.adjustRoot(this);
      }
    } else if (edited.size() < old.size() && shouldJoin(node, edited, boundFell)) {
      Joins.start(this, node, edited);
    }
  }

  private boolean shouldJoin(Node node, Page page, boolean boundFell) {
    if (page.size() >= shape.min(node.level)) {
      // Removals from the top down would repair a router each, until the last node has keys again.
      return boundFell && page.right().page().size() == 0;
    }
    // A queue is about to empty its first node anyway; a join would only copy the second.
    return first(node.level) != node
        || page.size() + page.right().page().size() <= shape.max(node.level) / 2;
  }
}
