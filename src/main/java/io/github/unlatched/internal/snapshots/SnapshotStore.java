package io.github.unlatched.internal.snapshots;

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
import org.jspecify.annotations.Nullable;

/**
 * The whole of a tree, routers too, at one time. A node's page of that time is either still in it,
 * or just behind the one that is, or has been handed over.
 */
public final class SnapshotStore<K, V> extends OrderedStore<K, V> implements Pages {
  final @Nullable Comparator<? super K> order;
  private final SavedPages saved = new SavedPages();
  private final Timeline.Opening opening;
  private final long time;

  /** Null once closed. */
  private volatile @Nullable Node root;

  /** Negative until it is counted. */
  private volatile int size = -1;

  private SnapshotStore(SkipTree<K, V> tree, Timeline timeline) {
    order = tree.comparator();
    root = tree.trunk().root(); // Before the tick, or it could be a node that is born after it.
    opening = timeline.open(saved);
    time = opening.time;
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
    saved.close();
    opening.close();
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
    Page old = saved.find(node);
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
    checkOpen();
    if (size < 0) {
      size = (int) Math.min(count(Range.ALL), Integer.MAX_VALUE);
    }
    return size;
  }

  @Override
  @SuppressWarnings("unchecked") // Leaves hold values of V.
  protected @Nullable V find(Object key) {
    SnapshotRead leaf = SnapshotRead.of(this, key, 0);
    return (V) leaf.run().value(leaf.slot);
  }

  @Override
  public @Nullable LeafRead seek(Object probe, boolean inclusive, int step) {
    SnapshotRead leaf = SnapshotRead.of(this, probe, 0);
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
