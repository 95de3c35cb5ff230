package io.github.unlatched.skiptree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.StripedCounter;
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
abstract class Levels<K, V> extends OrderedStore<K, V> implements Pages {
  private static final VarHandle ROOT = Handles.field(MethodHandles.lookup(), "root", Object.class);
  private static final VarHandle COUNTER =
      Handles.field(MethodHandles.lookup(), "counter", StripedCounter.class);
  private static final VarHandle WARM_LEAVES =
      Handles.field(MethodHandles.lookup(), "warmLeaves", int.class);
  private static final VarHandle TIMELINE =
      Handles.field(MethodHandles.lookup(), "timeline", Timeline.class);

  final @Nullable Comparator<?> order;
  final boolean hasValues;

  /** The size of every node, or {@link Shape#ADAPTIVE}. */
  final byte fixedSize;

  /** What {@link Shape} last gave for this tree. Any value will do, so races are harmless. */
  byte maxLeaf;

  /** Set when upkeep has failed, so that the next update looks for what it left. */
  volatile boolean needsSweep;

  /** A node of the top level with no live node before it; or at first, see {@link Sprout}. */
  private volatile @Nullable Object root;

  /**
   * Likewise a leaf, or null. Every value that it has had stays right, so races on it are harmless.
   */
  private volatile @Nullable Node head;

  /** Some leaf, at rest the last; or null. */
  private volatile @Nullable Node tail;

  /** Null until there are nodes. */
  private volatile @Nullable StripedCounter counter;

  /** See {@link Crowding}. */
  private volatile int warmLeaves;

  /** Null until the first snapshot. A writer reads it after the page that it is to replace. */
  private volatile @Nullable Timeline timeline;

  Levels(@Nullable Comparator<?> order, int fixedSize, boolean hasValues) {
    this.order = order;
    this.hasValues = hasValues;
    this.fixedSize = (byte) fixedSize;
    this.maxLeaf = (byte) Shape.maxLeaf(fixedSize, 0);
  }

  /** Returns the entries of a {@link Sprout}, or null if the tree has nodes or is getting them. */
  final Object @Nullable [] sprout() {
    Object top = root;
    return top instanceof Node || top instanceof Sprout
        ? null
        : top == null ? Sprout.EMPTY : (Object[]) top;
  }

  /** Tells whether none of a sprout's keys can have been removed and changed before it was read. */
  final boolean stillHas(Object[] cells) {
    VarHandle.acquireFence(); // Keeps the reads of those keys before the check.
    return cells.length == 0 || root == cells;
  }

  /** Returns the top node, which a sprout must first grow. */
  @Override
  public final Node root() {
    for (; ; ) {
      Object top = root;
      if (top instanceof Node) {
        return (Node) top;
      }
      OutOfLine.run(() -> Sprout.grow(this, top));
    }
  }

  final boolean replaceRoot(@Nullable Object expected, @Nullable Object replacement) {
    boolean isReplaced = ROOT.compareAndSet(this, expected, replacement);
    VarHandle.storeStoreFence(); // The user may go on to change a key that this has removed.
    return isReplaced;
  }

  /** Makes a list of leaves, or nothing, the whole of a tree that is not yet shared. */
  final void reset(@Nullable Node first, long entries) {
    counter = first == null ? null : new StripedCounter(entries);
    head = first;
    tail = null;
    root = first;
    warmLeaves = 0;
    reshape(0);
  }

  final @Nullable Timeline timeline() {
    return timeline;
  }

  final Timeline startTimeline() {
    if (timeline == null) {
      TIMELINE.compareAndSet(this, (Timeline) null, new Timeline());
    }
    return requireNonNull(timeline);
  }

  /** Returns the stamp for a change that takes effect at this instant. */
  final Stamp now() {
    Timeline known = timeline;
    return known == null ? Stamp.ORIGIN : known.now();
  }

  /** Makes a node for a shared tree. Its stamp tells older snapshots that it is not theirs. */
  final Node newNode(int level, Page page) {
    return new Node(level, timeline == null ? page : page.prepared(now(), null));
  }

  final void startCount(int entries) {
    COUNTER.compareAndSet(this, (StripedCounter) null, new StripedCounter(entries));
  }

  /** Counts a change to a leaf. */
  final void count(int growth) {
    requireNonNull(counter).add(growth);
  }

  @Override
  public final int size() {
    Object[] cells = sprout();
    if (cells != null) {
      return Sprout.size(this, cells);
    }
    root();
    return requireNonNull(counter).size();
  }

  /** Fits the size of leaves to that of the tree, with some entries that are about to come. */
  final void reshape(int arriving) {
    int fitting = Shape.maxLeaf(fixedSize, (long) size() + arriving);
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

  /** Returns a leaf that has no live one before it, or null. If it has entries, they are first. */
  final @Nullable Node knownHead() {
    return head;
  }

  /** Returns the leaf that was last at some instant of this call. */
  final Node last() {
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
  final Node first(int level) {
    if (level == 0) {
      Node known = head;
      Node first = (known == null ? leftmost(0) : known).skipDead();
      if (first != known) {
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
    if (maxLeaf == Shape.LARGEST_LEAF) { // A smaller tree is in the cache.
      node.prefetch();
    }
    return node;
  }

  /** Hears why upkeep stopped. The tree is still valid, and the next update sweeps it. */
  void giveUp(Throwable cause) {
    needsSweep = true;
  }
}
