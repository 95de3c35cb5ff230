package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.ordered.Holder;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The leaves of a snapshot in an array, with the number of entries before each. The live tree could
 * keep such counts only by taxing every write; a snapshot is still, so it makes them once.
 */
final class LeafIndex {
  private final SnapshotStore<?, ?> store;

  /** Only the first can be empty, and then it is the only one. */
  private Page[] leaves;

  /** One more than there are leaves. */
  private long[] before;

  private int length;

  /** The greatest key of each leaf that a search has tried. Races on it are harmless. */
  private final @Nullable Object[] bounds;

  /** Takes a step for each leaf, and reads no key. */
  LeafIndex(SnapshotStore<?, ?> store, int likelyLeaves) {
    this.store = store;
    leaves = new Page[likelyLeaves + 1];
    before = new long[leaves.length + 1];
    SnapshotRead first = SnapshotRead.of(store, Edge.BOTTOM, 0);
    Node next = first.node;
    // The links decide. The routers name the same leaves, but without a wait for each in turn.
    for (Page router = first.routerPage();
        router != null;
        router = SnapshotRead.after(store, router)) {
      for (int slot = router.from; slot < router.childrenEnd(); slot++) {
        Node child = router.child(slot);
        Page page = store.pageOf(child);
        while (next != child && next != null && !page.isDead()) {
          next = add(next, store.pageOf(next));
        }
        next = next == child ? add(child, page) : next;
      }
    }
    while (next != null) {
      next = add(next, store.pageOf(next));
    }
    if (leaves.length > 2 * length) { // The guess is from the live tree, which may have grown.
      leaves = Arrays.copyOf(leaves, length);
      before = Arrays.copyOf(before, length + 1);
    }
    bounds = new Object[length];
  }

  /** Lists a leaf unless it shows nothing, and returns the one after it. */
  private @Nullable Node add(Node node, Page page) {
    if (SnapshotRead.shows(store, node, page) && (page.size() > 0 || length == 0)) {
      if (length == leaves.length) {
        leaves = Arrays.copyOf(leaves, 2 * length);
        before = Arrays.copyOf(before, 2 * length + 1);
      }
      before[length + 1] = before[length] + page.size();
      leaves[length++] = SavedPages.toKeep(page);
    }
    return page.next;
  }

  long size() {
    return before[length];
  }

  /** Counts the keys that are less than a key or an edge, or else not greater. */
  long rank(Object key, boolean countsEqual) {
    int leaf = leafOf(key);
    return before[leaf] + Run.ceiling(search(leaf, key), !countsEqual) - leaves[leaf].from;
  }

  /** Takes a rank that is less than the size. */
  <K, V> Map.@Nullable Entry<K, V> entryAt(long rank) {
    int found = Arrays.binarySearch(before, 0, length, rank);
    int leaf = found < 0 ? ~found - 1 : found;
    return leaves[leaf].entry(leaves[leaf].from + (int) (rank - before[leaf]));
  }

  /** Reads the leaf whose range holds a key. */
  LeafOfThePast read(Object key) {
    int leaf = leafOf(key);
    Place place = new Place(leaf);
    place.slot = search(leaf, key);
    return place;
  }

  private int search(int leaf, Object key) {
    return leaves[leaf].search(store.root().trunk.probeOfThePast(key), store.order);
  }

  private int leafOf(Object key) {
    int low = 0;
    for (int high = length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      Object bound = bounds[middle];
      if (bound == null) {
        bound = leaves[middle].bound();
        bounds[middle] = bound;
      }
      if (Order.compare(store.order, key, bound) > 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A leaf whose neighbours are found in the index. */
  private final class Place extends LeafOfThePast {
    private final int leaf;

    Place(int leaf) {
      super(LeafIndex.this.store, leaves[leaf]);
      this.leaf = leaf;
    }

    @Override
    @Nullable LeafOfThePast neighbour(int step) {
      return leaf + step < 0 || leaf + step == length ? null : new Place(leaf + step);
    }

    @Override
    public Holder again() {
      return new Place(leaf);
    }
  }
}
