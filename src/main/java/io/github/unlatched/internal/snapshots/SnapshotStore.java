package io.github.unlatched.internal.snapshots;

import static io.github.unlatched.internal.store.Cursor.present;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.ordered.LeafRead;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.Owner;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.tree.Median;
import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.Pages;
import io.github.unlatched.internal.tree.Pending;
import io.github.unlatched.internal.tree.SkipTree;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The whole of a tree, routers too, at one time. A node's page of that time is either still in it,
 * or just behind the one that is, or has been handed over.
 */
public final class SnapshotStore<K, V> extends OrderedStore<K, V> implements Pages {
  /** Up to this many leaves are cheaper to pass than an index is to make. */
  private static final int FEW_LEAVES = 64;

  final @Nullable Comparator<? super K> order;
  private final Era era;
  private final long time;

  /** Both null once closed. */
  private volatile @Nullable Node root;

  private volatile @Nullable SavedPages saved;

  /** Null until it is needed. */
  private volatile @Nullable LeafIndex index;

  /** How many nodes searches have passed in long walks to the right. Only a hint. */
  private int detours;

  private SnapshotStore(SkipTree<K, V> tree, Timeline timeline) {
    SavedPages own = new SavedPages();
    order = tree.comparator();
    saved = own;
    root = tree.trunk().root(); // Before the tick, or it could be a node that is born after it.
    era = timeline.open(own);
    time = era.last;
  }

  public static <K, V> SnapshotStore<K, V> of(SkipTree<K, V> tree) {
    Timeline timeline = Timeline.of(tree.trunk());
    for (; ; ) {
      SnapshotStore<K, V> store = new SnapshotStore<>(tree, timeline);
      if (store.root == tree.trunk().root()) {
        return store;
      }
      store.close(); // An older root leads to the same entries, but perhaps by a long walk.
    }
  }

  static UnsupportedOperationException readOnly() {
    return new UnsupportedOperationException("a snapshot is read-only");
  }

  SubMap<K, V> view() {
    return new SubMap<>(new Link<>(this));
  }

  void close() {
    root = null;
    saved = null;
    index = null;
    era.end();
  }

  void checkOpen() {
    root();
  }

  @Override
  public Node root() {
    Node top = root;
    if (top == null) {
      throw closed();
    }
    return top;
  }

  @Override
  public Page pageOf(Node node) {
    Page live = node.page();
    if (Stamp.timeOf(live) <= time) {
      return live;
    }
    Pending pending = live.pending;
    if (pending instanceof Succession && Stamp.timeOf(((Succession) pending).former) <= time) {
      return ((Succession) pending).former;
    }
    SavedPages tables = saved;
    Page old = tables == null ? null : tables.find(node);
    if (old == null) {
      throw closed();
    }
    return old;
  }

  @Override
  public Node descend(Object key, int level) {
    return SnapshotRead.of(this, key, level).node;
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    checkOpen();
    return order;
  }

  /** The first call takes a step for each leaf. */
  @Override
  public int size() {
    return (int) Math.min(index().size(), Integer.MAX_VALUE);
  }

  @Override
  public long count(Range range) {
    long counted = index == null ? count(range, FEW_LEAVES) : -1;
    if (counted >= 0) {
      return counted;
    }
    LeafIndex leaves = index();
    return Math.max(
        0,
        leaves.rank(range.high, range.includesHigh) - leaves.rank(range.low, !range.includesLow));
  }

  /** Returns how many keys are less than one. */
  int rank(Object key) {
    return (int) Math.min(index().rank(checkKey(key), false), Integer.MAX_VALUE);
  }

  Map.Entry<K, V> entryAt(int rank) {
    LeafIndex leaves = index();
    if (rank < 0 || rank >= leaves.size()) {
      throw new IndexOutOfBoundsException(
          "index " + rank + " is outside a size of " + leaves.size());
    }
    return present(leaves.entryAt(rank));
  }

  void noteDetour(int nodes) {
    detours = (int) Math.min((long) detours + nodes, Integer.MAX_VALUE);
  }

  private LeafIndex index() {
    checkOpen();
    LeafIndex leaves = index;
    if (leaves == null) {
      leaves = new LeafIndex(this, root().trunk.likelyLeaves());
      index = leaves;
      if (root == null) {
        index = null; // It was closed meanwhile.
      }
    }
    return leaves;
  }

  /**
   * A snapshot keeps its routers as they were, and just after a large batch they lack many leaves.
   * So once its detours have cost as much as an index would, it searches that instead.
   */
  private LeafOfThePast leafOf(Object key) {
    if (detours > FEW_LEAVES && detours > root().trunk.likelyLeaves()) {
      detours = Integer.MAX_VALUE;
      return index().read(key);
    }
    return SnapshotRead.of(this, key, 0);
  }

  @Override
  @SuppressWarnings("unchecked") // Leaves hold values of V.
  protected @Nullable V find(Object key) {
    LeafOfThePast leaf = leafOf(key);
    return (V) leaf.run().value(leaf.slot);
  }

  @Override
  public @Nullable LeafRead seek(Object probe, boolean inclusive, int step) {
    LeafOfThePast leaf = leafOf(probe);
    return new LeafRead(leaf, leaf.run(), Run.nearest(leaf.slot, inclusive, step)).nearest(step);
  }

  @Override
  protected boolean canChange() {
    return false;
  }

  /** A router's key may be one that is free to change, so this takes an entry's. */
  @Override
  public @Nullable K middle(Range range) {
    K key;
    try {
      Object near = Median.of(this, order, range);
      key = near == null ? null : nearestKey(near, true, 1);
    } catch (RuntimeException keyFailed) {
      checkOpen();
      return null;
    }
    return key != null && range.isCutBy(order, key) ? key : null;
  }

  @Override
  protected @Nullable V update(Object key, @Nullable Object expected, @Nullable V value) {
    throw readOnly();
  }

  @Override
  public Loader<K, V> loader() {
    throw readOnly();
  }

  private static IllegalStateException closed() {
    return new IllegalStateException("the snapshot is closed");
  }

  /**
   * Never serialized, since no read-only view is.
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   */
  private static final class Link<K, V> implements Owner<K, V> {
    private static final long serialVersionUID = 1;

    private final transient SnapshotStore<K, V> store;

    Link(SnapshotStore<K, V> store) {
      this.store = store;
    }

    @Override
    public OrderedStore<K, V> storeOrNull() {
      return store;
    }
  }
}
