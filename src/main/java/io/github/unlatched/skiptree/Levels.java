package io.github.unlatched.skiptree;
import io.github.unlatched.internal.ordered.OrderedStore;

import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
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
 * <p>{@code docs/skip-tree.md} gives the invariants and the arguments for them.
 */
abstract class Levels<K, V> extends OrderedStore<K, V> {
  private static final VarHandle ROOT = Handles.field(MethodHandles.lookup(), "root", Node.class);
  private static final VarHandle HEAD = Handles.field(MethodHandles.lookup(), "head", Node.class);
  private static final VarHandle WARM_LEAVES =
      Handles.field(MethodHandles.lookup(), "warmLeaves", int.class);

  /** Stands for the only leaf of every tree that has never had an entry. Nothing writes to it. */
  static final Node UNPLANTED = new Node(0, Page.tiny(Run.empty(false)));

  final @Nullable Comparator<?> order;
  final boolean hasValues;

  /** The size of every node, or {@link Shape#ADAPTIVE}. */
  final byte fixedSize;

  /** What {@link Shape} last gave for this tree. Any value will do, so races are harmless. */
  byte maxLeaf;

  /** Set when upkeep has failed, so that the next update looks for what it left. */
  volatile boolean needsSweep;

  /** A node of the top level with no live node before it; null until there is an entry. */
  private volatile @Nullable Node root;

  /** Likewise a leaf. Every value that it has had stays right, so races on it are harmless. */
  private volatile @Nullable Node head;

  /** Some leaf, at rest the last; null until there are two. */
  private volatile @Nullable Node tail;

  /** See {@link Crowding}. */
  private volatile int warmLeaves;

  Levels(@Nullable Comparator<?> order, int fixedSize, boolean hasValues) {
    this.order = order;
    this.hasValues = hasValues;
    this.fixedSize = (byte) fixedSize;
    this.maxLeaf = (byte) Shape.maxLeaf(fixedSize, 0);
  }

  /** Gives the tree its first leaf, unless it has one. */
  final boolean tryPlant(Node leaf) {
    if (!ROOT.compareAndSet(this, (Node) null, leaf)) {
      return false;
    }
    HEAD.setRelease(this, leaf); // Only a hint, and the CAS has published it.
    return true;
  }

  final Node root() {
    Node top = root;
    return top == null ? UNPLANTED : top;
  }

  final boolean replaceRoot(Node expected, Node replacement) {
    return ROOT.compareAndSet(this, expected, replacement);
  }

  /** Makes a list of leaves the whole of a tree that is not yet shared. */
  final void reset(@Nullable Node first) {
    head = first;
    tail = null;
    root = first;
    warmLeaves = 0;
  }

  /** Fits the size of leaves to that of the tree. */
  final void reshape() {
    int fitting = Shape.maxLeaf(fixedSize, size());
    if (fitting != maxLeaf) {
      maxLeaf = (byte) fitting;
    }
  }

  final int warmLeaves() {
    return warmLeaves;
  }

  /** One try is enough for an estimate. */
  final void addWarmLeaves(int count) {
    int seen = warmLeaves;
    WARM_LEAVES.compareAndSet(this, seen, Math.max(0, seen + count));
  }

  final boolean isHead(Node leaf) {
    return head == leaf;
  }

  /** Returns the page of a leaf that has no live one before it. If it has entries, they are first. */
  final Page headPage() {
    Node known = head;
    return (known == null ? UNPLANTED : known).page();
  }

  /** Returns the leaf that was last at some instant of this call. */
  final Node last() {
    Node known = tail;
    Node start = known != null ? known : descend(Edge.TOP, 0);
    Node leaf = start;
    for (Node next = leaf.page().next; next != null; next = leaf.page().next) {
      leaf = next;
    }
    if (leaf != known && !isHead(leaf) && leaf != UNPLANTED) {
      tail = leaf;
    }
    return leaf;
  }

  /** Returns the first live node of a level, or of the top level if the tree is not that tall. */
  final Node first(int level) {
    if (level == 0) {
      Node known = head;
      Node first = (known == null ? leftmost(0) : known).skipDead();
      if (first != known && first != UNPLANTED) {
        head = first;
      }
      return first;
    }
    return leftmost(level).skipDead();
  }

  private Node leftmost(int level) {
    Node node = root();
    while (node.level > level) {
      Page page = node.page();
      node = page.isDead() ? page.right() : page.child(page.from);
    }
    return node;
  }

  /** Returns the node of a level to which the routers lead a key. */
  final Node descend(Object key, int level) {
    Node node = root();
    boolean lags = false;
    while (node.level > level) {
      Page page = node.page();
      int slot = Page.ceiling(page.search(key, order), true);
      if (page.endsBefore(slot)) {
        lags = true;
        node = page.right();
      } else {
        node = page.child(slot);
      }
    }
    if (lags) {
      Upkeep.afterDetour(this, key);
    }
    if (!(key instanceof Edge)) {
      node.prefetch();
    }
    return node;
  }

  /** Hears why upkeep stopped. The tree is still valid, and the next update sweeps it. */
  void giveUp(Throwable cause) {
    needsSweep = true;
  }
}
