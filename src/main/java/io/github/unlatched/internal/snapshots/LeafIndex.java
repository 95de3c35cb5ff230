package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.ordered.Holder;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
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

  /** Only the last can be empty, and then it is the only one. */
  private final Page[] leaves;

  /** One more than there are leaves. */
  private final long[] before;

  /** The greatest key of each leaf that a search has tried. Races on it are harmless. */
  private final @Nullable Object[] bounds;

  /** Takes a step for each leaf, and reads no key. */
  LeafIndex(SnapshotStore<?, ?> store, int likelyLeaves) {
    Page[] pages = new Page[likelyLeaves + 1];
    long[] counts = new long[pages.length + 1];
    int length = 0;
    for (Page page = SnapshotRead.firstLeaf(store);
        page != null;
        page = SnapshotRead.after(store, page)) {
      if (length == pages.length) {
        pages = Arrays.copyOf(pages, 2 * length);
        counts = Arrays.copyOf(counts, 2 * length + 1);
      }
      if (page.size() > 0 || length == 0) {
        counts[length + 1] = counts[length] + page.size();
        pages[length++] = SavedPages.toKeep(page);
      }
    }
    this.store = store;
    this.leaves = Arrays.copyOf(pages, length);
    this.before = Arrays.copyOf(counts, length + 1);
    this.bounds = new Object[length];
  }

  long size() {
    return before[leaves.length];
  }

  /** Counts the keys that are less than a key or an edge, or else not greater. */
  long rank(Object key, boolean countsEqual) {
    int leaf = leafOf(key);
    return before[leaf] + Run.ceiling(search(leaf, key), !countsEqual) - leaves[leaf].from;
  }

  /** Takes a rank that is less than the size. */
  <K, V> Map.@Nullable Entry<K, V> entryAt(long rank) {
    int found = Arrays.binarySearch(before, rank);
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
    for (int high = leaves.length - 1; low < high; ) {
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
      return leaf + step < 0 || leaf + step == leaves.length ? null : new Place(leaf + step);
    }

    @Override
    public Holder again() {
      return new Place(leaf);
    }
  }
}
