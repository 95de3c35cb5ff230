package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.Leaf;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.store.Expected;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.StripedCounter;
import java.util.Comparator;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a skip tree: what reads and writes its leaves. An operation descends {@link
 * Levels}, steps right while the leaf ends below its key, and then reads one page or replaces it by
 * one CAS.
 */
class SkipTree<K, V> extends Levels<K, V> {
  static {
    Handles.initialize(JoinMark.class, Node.class, Page.class, SharedSlots.class, Sprout.class);
    Handles.initialize(Stamp.class, StripedCounter.class, Upkeep.class, Wipe.class);
  }

  /** The end, high (1) or low (-1), at which keys have been arriving; or 0. Only a hint. */
  byte trend;

  SkipTree(@Nullable Comparator<? super K> order, boolean hasValues) {
    this(order, Shape.ADAPTIVE, hasValues);
  }

  SkipTree(@Nullable Comparator<?> order, int fixedSize, boolean hasValues) {
    super(order, fixedSize, hasValues);
  }

  /** Returns an empty tree with the same order and shape. */
  final SkipTree<K, V> emptyCopy() {
    return new SkipTree<>(order, fixedSize, hasValues);
  }

  @Override
  @SuppressWarnings("unchecked") // It was given an order of K.
  public final @Nullable Comparator<? super K> comparator() {
    return (Comparator<? super K>) order;
  }

  @Override
  @SuppressWarnings("unchecked") // Leaves hold values of V.
  protected final @Nullable V find(Object key) {
    for (Object[] cells = sprout(); cells != null; cells = sprout()) {
      Object value = Sprout.tryFind(this, cells, key);
      if (value != Sprout.RETRY) {
        return (V) value;
      }
    }
    Node leaf = descend(key, 0);
    Page page = leaf.page(); // Linearization point, if it settles the matter.
    int found = page.search(key, order);
    Object value = found >= 0 ? page.value(found) : null;
    return (V)
        (isSettled(leaf, page, found, value) ? value : LeafRead.settled(this, leaf, key).value);
  }

  /** Tells whether a search of the leaf to which the routers led needs no second look. */
  private boolean isSettled(Node leaf, Page page, int found, @Nullable Object value) {
    if (found >= 0 ? value == null : (found == Page.STALE || page.endsBefore(~found))) {
      return false;
    }
    return page.hasFixedKeys() || ((found != ~page.from || isHead(leaf)) && leaf.stillHas(page));
  }

  @Override
  protected final @Nullable V update(Object key, @Nullable Object expected, @Nullable V value) {
    return updateAt(key, key, expected, value);
  }

  /** The same at the place of a probe, which is the key itself unless the tree keeps equal keys. */
  @SuppressWarnings("unchecked") // Leaves hold values of V.
  final @Nullable V updateAt(
      Object probe, Object key, @Nullable Object expected, @Nullable V value) {
    for (Object[] cells = sprout(); cells != null; cells = sprout()) {
      Object found = Sprout.tryUpdate(this, cells, probe, key, expected, value);
      if (found != Sprout.RETRY) {
        return (V) found;
      }
    }
    return updateLeaf(probe, key, expected, value);
  }

  @SuppressWarnings("unchecked") // Leaves hold values of V.
  private @Nullable V updateLeaf(
      Object probe, Object key, @Nullable Object expected, @Nullable V value) {
    if (needsSweep) {
      Upkeep.sweep(this);
    }
    Node leaf = null;
    int end = trend;
    if (end != 0 && value != null && Expected.isMet(expected, null)) {
      if (Ends.tryExtend(this, end, probe, key, value)) {
        return null;
      }
      leaf = Ends.leafOf(this, end, probe);
      if (leaf == null) {
        trend = 0;
      }
    }
    for (leaf = leaf == null ? descend(probe, 0) : leaf; ; ) {
      Page page = leaf.page(); // Linearization point, if there is nothing to write.
      int found = page.search(probe, order);
      Object current = found >= 0 ? page.value(found) : null;
      if (!isSettled(leaf, page, found, current)) {
        LeafRead read = LeafRead.settled(this, leaf, probe);
        leaf = read.node;
        page = read.page();
        found = read.slot;
        current = read.value;
      }
      if (!Expected.isMet(expected, current)
          || (value == null && current == null)
          || Writes.tryWrite(this, leaf, page, found, key, value)) {
        return (V) current;
      }
    }
  }

  /** As inherited, but the page found for the read serves the write too. */
  @Override
  @SuppressWarnings("unchecked") // Leaves hold values of V.
  protected final @Nullable V remap(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    if (sprout() != null) {
      return super.remap(key, function);
    }
    Node leaf = descend(key, 0);
    Page page = leaf.page();
    int found = page.search(key, order);
    V current = found >= 0 ? (V) page.value(found) : null;
    if (!isSettled(leaf, page, found, current)) {
      return super.remap(key, function);
    }
    V value = function.apply(key, current);
    boolean isDone =
        (current == null && value == null)
            || (!needsSweep
                && leaf.page() == page
                && Writes.tryWrite(this, leaf, page, found, key, value))
            || update(key, current, value) == current;
    return isDone ? value : super.remap(key, function);
  }

  /** As inherited, but quicker if the entry is in the leaf to which the routers lead. */
  @Override
  public final Map.@Nullable Entry<K, V> nearestEntry(Object probe, boolean inclusive, int step) {
    if (sprout() == Sprout.EMPTY || probe instanceof Edge) {
      return super.nearestEntry(probe, inclusive, step);
    }
    Node leaf = descend(checkKey(probe), 0);
    Page page = leaf.page(); // Linearization point, if it settles the matter.
    int found = page.search(probe, order);
    int slot = step > 0 ? Page.ceiling(found, inclusive) : Page.ceiling(found, !inclusive) - 1;
    boolean isHere = slot >= page.from && slot < page.to && isSettled(leaf, page, found, probe);
    Map.Entry<K, V> entry = isHere ? entryAt(page, slot) : null;
    while (entry == null) {
      Leaf nearest = seekFrom(leaf, probe, inclusive, step);
      if (nearest == null) {
        return null;
      }
      entry = entryAt(nearest.run, nearest.slot);
    }
    return entry;
  }

  /** Removes every entry, even if the heap is full. */
  final void clear() {
    Node first = knownHead();
    if (first == null || !Wipe.leaves(this, first)) {
      clear(Range.ALL);
    }
  }

  /** As inherited, but with no cursor for a range that starts at the low end. */
  @Override
  public final void clear(Range range) {
    if (range.low != Edge.BOTTOM || !Ends.tryTrim(this, range)) {
      super.clear(range);
    }
  }

  @Override
  protected final @Nullable Leaf seek(Object probe, boolean inclusive, int step) {
    if (sprout() == Sprout.EMPTY) {
      return null;
    }
    Node start = probe == Edge.BOTTOM ? first(0) : probe == Edge.TOP ? last() : descend(probe, 0);
    return seekFrom(start, probe, inclusive, step);
  }

  private @Nullable Leaf seekFrom(Node leaf, Object probe, boolean inclusive, int step) {
    for (Node start = leaf; ; ) {
      LeafRead read = LeafRead.of(this, start, probe);
      int slot =
          step > 0 ? Page.ceiling(read.slot, inclusive) : Page.ceiling(read.slot, !inclusive) - 1;
      Leaf nearest = read.atOrBeside(slot, step);
      if (nearest == null || nearest.isOnEntry()) {
        return nearest;
      }
      start = read.node;
    }
  }

  @Override
  @SuppressWarnings("unchecked") // Every level holds keys of K.
  public @Nullable K middle(Range range) {
    return sprout() == Sprout.EMPTY ? null : (K) Median.of(this, order, range);
  }

  @Override
  public Loader<K, V> loader() {
    trend = 0;
    return new BulkLoader<>(this);
  }
}
