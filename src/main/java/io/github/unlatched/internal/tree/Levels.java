package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The linked levels of a skip tree, and the way down them.
 *
 * <pre>
 *   level 1   [ 20      45  ] ------------> [ 70      tail ]
 *               |       |                     |        |
 *   level 0   [10 20] > [31 45] > [50 58] > ... [70] > [83 96]
 * </pre>
 *
 * <p>A node's range ends at its greatest key, its <em>bound</em>. Bounds only fall and entries only
 * move right. A router's entry pairs a child with the bound it had. That is only a hint: the leaves
 * alone say where a key belongs, and {@link Upkeep} makes the routers follow them.
 *
 * <p>{@code docs/design/skip-tree.md} gives the invariants and the arguments for them.
 */
public abstract class Levels implements Pages {
  private static final VarHandle ROOT = Handles.field(MethodHandles.lookup(), "root", Node.class);

  public final @Nullable Comparator<?> order;

  /** A node of the top level with no live node before it. */
  private volatile Node root;

  /** Likewise a leaf. Every value that it has had stays right, so races on it are harmless. */
  private volatile Node head;

  /** Some leaf, at rest the last; or null. */
  private volatile @Nullable Node tail;

  @SuppressWarnings(
      "NullAway.Init") // A node needs its tree, so the first comes by a call of start.
  Levels(@Nullable Comparator<?> order) {
    this.order = order;
  }

  /** Makes a list of leaves the only level of a tree that is not yet shared. */
  final void start(Node first) {
    head = first;
    root = first;
  }

  @Override
  public final Node root() {
    return root;
  }

  final boolean replaceRoot(Node expected, Node replacement) {
    return ROOT.compareAndSet(this, expected, replacement);
  }

  /** Returns a leaf that has no live one before it. If it has entries, they are first. */
  final Node head() {
    return head;
  }

  /** Returns the leaf that was last at some instant of this call. */
  public final Node last() {
    Node known = tail;
    Node start = known != null ? known : descend(Edge.TOP, 0);
    Node leaf = start;
    for (Node next = leaf.page().next; next != null; next = leaf.page().next) {
      leaf = next;
    }
    if (leaf != known) {
      tail = leaf;
    }
    return leaf;
  }

  /** Returns the first live node of a level, or of the top level if the tree is not that tall. */
  public final Node first(int level) {
    Node node = level == 0 ? head : root;
    while (node.level > level) {
      Page page = node.page();
      node = page.isDead() ? page.right() : page.child(page.from);
    }
    Node first = node.skipDead();
    if (level == 0 && first != node) {
      head = first;
    }
    return first;
  }

  @Override
  public final Page pageOf(Node node) {
    return node.page();
  }

  @Override
  public final Node descend(Object key, int level) {
    Node node = root();
    boolean lags = false;
    while (node.level > level) {
      Page page = node.page();
      int found = page.search(key, order);
      int slot = Page.ceiling(found, true);
      if (page.endsBelow(found)) {
        lags = true;
        node = page.right();
      } else {
        node = page.child(slot);
      }
    }
    if (lags) {
      Upkeep.afterDetour(node.trunk, key);
    }
    return node;
  }
}
