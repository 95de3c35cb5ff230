package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.Leaf;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Expected;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.StripedCounter;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Comparator;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a skip tree: what reads and writes its leaves. An operation descends {@link
 * Levels}, steps right while the leaf ends below its key, and then reads one page or replaces it by
 * one CAS.
 */
final class SkipTree<K, V> extends OrderedStore<K, V> {
  static {
    Handles.initialize(JoinMark.class, SharedSlots.class, Upkeep.class);
  }

  final Levels levels;
  private final StripedCounter counter = new StripedCounter();

  SkipTree(@Nullable Comparator<? super K> order, boolean hasValues) {
    this(new Levels(order, Shape.DEFAULT, hasValues));
  }

  /** Takes levels that are still empty. */
  SkipTree(Levels levels) {
    this.levels = levels;
  }

  /** Returns an empty tree with the same order and shape. */
  SkipTree<K, V> emptyCopy() {
    return new SkipTree<>(new Levels(levels.order, levels.shape, levels.hasValues));
  }

  @Override
  @SuppressWarnings("unchecked") // Levels was given an order of K.
  public @Nullable Comparator<? super K> comparator() {
    return (Comparator<? super K>) levels.order;
  }

  @Override
  public int size() {
    return counter.size();
  }

  @Override
  protected @Nullable V find(Object key) {
    return find(levels.descend(key, 0), key);
  }

  @SuppressWarnings("unchecked") // Leaves hold values of V.
  private @Nullable V find(Node start, Object key) {
    for (; ; ) {
      Page page = start.page(); // Linearization point, if it settles the matter.
      int found = page.locate(key, levels.order);
      if (!isSettled(start, page, found)) {
        LeafRead read = LeafRead.of(this, start, key);
        page = read.page();
        found = read.slot;
      }
      Object value = found >= 0 ? page.value(found) : null;
      if (found < 0 || value != null) {
        return (V) value;
      }
    }
  }

  /** Tells whether a search of the leaf to which the routers led needs no look at another. */
  private boolean isSettled(Node leaf, Page page, int found) {
    return found != Page.STALE
        && !page.endsBefore(~found)
        && (page.hasFixedKeys()
            || ((found != ~page.from || levels.isHead(leaf)) && leaf.stillHas(page)));
  }

  @Override
  protected @Nullable V update(Object key, @Nullable Object expected, @Nullable V value) {
    return update(levels.descend(key, 0), key, expected, value);
  }

  @SuppressWarnings("unchecked") // Leaves hold values of V.
  private @Nullable V update(Node start, Object key, @Nullable Object expected, @Nullable V value) {
    if (levels.needsSweep) {
      Upkeep.sweep(levels);
    }
    Node leaf = start;
    if (leaf == Levels.UNPLANTED && value != null) {
      levels.plant();
      leaf = levels.descend(key, 0);
    }
    for (; ; ) {
      Page page = leaf.page(); // Linearization point, if there is nothing to write.
      int found = page.locate(key, levels.order);
      if (!isSettled(leaf, page, found)) {
        LeafRead read = LeafRead.of(this, leaf, key);
        leaf = read.node;
        page = read.page();
        found = read.slot;
      }
      Object current = found >= 0 ? page.value(found) : null;
      if (found >= 0 && current == null) {
        continue;
      }
      boolean unchanged = !Expected.isMet(expected, current) || (current == null && value == null);
      if (unchanged || tryWrite(leaf, page, found, key, value)) {
        return (V) current;
      }
    }
  }

  /** As inherited, but the leaf found for the read serves the write too. */
  @Override
  protected @Nullable V remap(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Node leaf = levels.descend(key, 0);
    V current = find(leaf, key);
    V value = function.apply(key, current);
    if (current == null && value == null) {
      return null;
    }
    return update(leaf, key, current, value) == current ? value : super.remap(key, function);
  }

  private boolean tryWrite(Node leaf, Page page, int found, Object key, @Nullable V value) {
    if (value == null) {
      return tryRemove(leaf, page, found, found + 1);
    } else if (!page.isWritable()) {
      Joins.finish(levels, leaf); // Help, never wait.
      return false;
    } else if (found >= 0) {
      return leaf.replace(page, page.holding(page.withValue(found, value))); // Linearization point.
    }
    return tryInsert(leaf, page, ~found, key, value);
  }

  private boolean tryInsert(Node leaf, Page page, int slot, Object key, Object value) {
    if (!page.fits(key)) {
      // In an empty tree nothing else would find out that the key cannot be compared.
      Order.compare(levels.order, key, key);
      RunBuilder builder = new RunBuilder(levels.order, levels.hasValues, page.size() + 1);
      builder.add(page, page.from, slot).add(key, value).add(page, slot, page.to);
      return commit(leaf, page, builder.build(), slot == page.to);
    }
    int max = levels.shape.max(0);
    if (slot < page.to || page.size() >= max) {
      return commit(leaf, page, page.with(slot, key, value), slot == page.to);
    }
    // A lone leaf grows by halves, to keep small collections small.
    int capacity = leaf == levels.root() ? Math.min(max, page.size() * 3 / 2 + 1) : max;
    Page grown = SharedSlots.append(page, key, value, capacity);
    if (!leaf.replace(page, grown)) { // Linearization point.
      SharedSlots.clear(grown, grown.to - 1);
      return false;
    }
    counter.add(1);
    return true;
  }

  /** Removes the slots from {@code start} to {@code end - 1}, unless the leaf has changed. */
  boolean tryRemove(Node leaf, Page page, int start, int end) {
    if (!page.isWritable()) {
      Joins.finish(levels, leaf); // Help, never wait.
      return false;
    }
    if (end - start > 1 || !SharedSlots.canNarrow(page, start)) {
      boolean isRemoved = commit(leaf, page, page.without(start, end), false);
      if (isRemoved) {
        page.noteRemoval(start, end);
      }
      return isRemoved;
    }
    Page narrowed = SharedSlots.narrow(page, start);
    if (!leaf.replace(page, narrowed)) { // Linearization point.
      return false;
    }
    page.noteRemoval(start, end);
    SharedSlots.clear(page, start);
    counter.add(-1);
    Upkeep.afterChange(levels, leaf, page, narrowed, narrowed);
    return true;
  }

  private boolean commit(Node leaf, Page page, Run entries, boolean appended) {
    Page edited = page.holding(entries);
    Page installed = levels.fit(leaf, edited, appended);
    if (!leaf.replace(page, installed)) { // Linearization point.
      return false;
    }
    counter.add(edited.size() - page.size());
    Upkeep.afterChange(levels, leaf, page, edited, installed);
    return true;
  }

  /** Returns the first entry or null, without a cursor unless the first leaf is in flux. */
  @SuppressWarnings("unchecked") // Leaves hold keys of K and values of V.
  Map.@Nullable Entry<K, V> firstEntry() {
    Page page = levels.first(0).page(); // Linearization point.
    Object key = page.size() == 0 ? null : page.keys[page.from];
    Object value = key == null ? null : page.value(page.from);
    return key == null || value == null
        ? cursor(Range.ALL, false).entryOrNull()
        : new SimpleImmutableEntry<>((K) key, (V) value);
  }

  K firstKey() {
    Map.Entry<K, V> first = firstEntry();
    if (first == null) {
      throw Cursor.noEntry();
    }
    return first.getKey();
  }

  @Override
  protected @Nullable Leaf seek(Object probe, boolean inclusive, int step) {
    Node start = probe == Edge.BOTTOM ? levels.first(0) : levels.descend(probe, 0);
    for (; ; ) {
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
    return (K) Median.of(levels, range);
  }

  @Override
  public Loader<K, V> loader() {
    return new BulkLoader<>(levels, counter, levels.hasValues);
  }
}
