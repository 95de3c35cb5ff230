package io.github.unlatched.skiptree;
import java.lang.invoke.VarHandle;
import java.lang.invoke.MethodHandles;
import static java.util.Objects.requireNonNull;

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
class SkipTree<K, V> extends Levels<K, V> {
  private static final VarHandle COUNTER =
      Handles.field(MethodHandles.lookup(), "counter", StripedCounter.class);

  static {
    Handles.initialize(JoinMark.class, SharedSlots.class, StripedCounter.class, Upkeep.class);
  }

  /** Null while the tree {@link Page#isTiny}. */
  private volatile @Nullable StripedCounter counter;

  /** The end, high (1) or low (-1), at which keys have been arriving; or 0. Only a hint. */
  private byte trend;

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
  public final int size() {
    Page top = root().page();
    return top.isTiny ? top.size() : requireNonNull(counter).size();
  }

  /** Counts a change to a page that was not tiny. */
  final void count(int growth) {
    requireNonNull(counter).add(growth);
  }

  /** Sets the count of a tree that is not yet shared, or makes it tiny. */
  final void resetCount(@Nullable StripedCounter newCounter) {
    counter = newCounter;
    trend = 0;
  }

  @Override
  @SuppressWarnings("unchecked") // Leaves hold values of V.
  protected final @Nullable V find(Object key) {
    Node leaf = descend(key, 0);
    Page page = leaf.page(); // Linearization point, if it settles the matter.
    int found = page.search(key, order);
    Object value = found >= 0 ? page.value(found) : null;
    return (V) (isSettled(leaf, page, found, value) ? value : LeafRead.settled(this, leaf, key).value);
  }

  /** Tells whether a search of the leaf to which the routers led needs no second look. */
  private boolean isSettled(Node leaf, Page page, int found, @Nullable Object value) {
    if (found >= 0 ? value == null : (found == Page.STALE || page.endsBefore(~found))) {
      return false;
    }
    return page.hasFixedKeys() || ((found != ~page.from || isHead(leaf)) && leaf.stillHas(page));
  }

  @Override
  @SuppressWarnings("unchecked") // Leaves hold values of V.
  protected final @Nullable V update(Object key, @Nullable Object expected, @Nullable V value) {
    if (needsSweep) {
      Upkeep.sweep(this);
    }
    Node leaf = null;
    int end = trend;
    if (end != 0 && value != null && Expected.isMet(expected, null)) {
      if (Ends.tryExtend(this, end, key, value)) {
        return null;
      }
      leaf = Ends.leafOf(this, end, key);
      if (leaf == null) {
        trend = 0;
      }
    }
    for (leaf = leaf == null ? descend(key, 0) : leaf; ; ) {
      Page page = leaf.page(); // Linearization point, if there is nothing to write.
      int found = page.search(key, order);
      Object current = found >= 0 ? page.value(found) : null;
      if (!isSettled(leaf, page, found, current)) {
        LeafRead read = LeafRead.settled(this, leaf, key);
        leaf = read.node;
        page = read.page();
        found = read.slot;
        current = read.value;
      }
      if (!Expected.isMet(expected, current) || tryWrite(leaf, page, found, key, current, value)) {
        return (V) current;
      } else if (leaf == UNPLANTED) {
        leaf = descend(key, 0);
      }
    }
  }

  /** As inherited, but the page found for the read serves the write too. */
  @Override
  @SuppressWarnings("unchecked") // Leaves hold values of V.
  protected final @Nullable V remap(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Node leaf = descend(key, 0);
    Page page = leaf.page();
    int found = page.search(key, order);
    V current = found >= 0 ? (V) page.value(found) : null;
    if (!isSettled(leaf, page, found, current)) {
      return super.remap(key, function);
    }
    V value = function.apply(key, current);
    boolean isDone =
        (!needsSweep && leaf.page() == page && tryWrite(leaf, page, found, key, current, value))
            || (current == null && value == null)
            || update(key, current, value) == current;
    return isDone ? value : super.remap(key, function);
  }

  private boolean tryWrite(
      Node leaf, Page page, int found, Object key, @Nullable Object current, @Nullable V value) {
    if (value == current) {
      return true;
    } else if (value == null) {
      return tryRemove(leaf, page, found, found + 1);
    }
    return found >= 0 ? tryReplace(leaf, page, found, value) : tryInsert(leaf, page, ~found, key, value);
  }

  /** Gives a slot another value, unless the leaf has changed. */
  final boolean tryReplace(Node leaf, Page page, int slot, Object value) {
    return isReady(leaf, page) && tryInstall(leaf, page, (Page) page.withValue(slot, value));
  }

  private boolean tryInsert(Node leaf, Page page, int slot, Object key, Object value) {
    if (!isReady(leaf, page)) {
      return false;
    } else if (page.size() >= (page.isTiny ? Shape.tiny(this) : maxLeaf) || !page.fits(key)) {
      return tryInsertAndSplit(leaf, page, slot, key, value);
    } else if (!tryInstall(leaf, page, (Page) page.with(slot, key, value))) {
      return false;
    }
    if (!page.isTiny) {
      count(1);
      noteTrend(leaf, page, slot);
    }
    return true;
  }

  /** Inserts where the leaf is full, has no prefix for the key, or has yet to be made. */
  final boolean tryInsertAndSplit(Node leaf, Page page, int slot, Object key, Object value) {
    Run entries;
    if (page.size() == 0) {
      // In an empty tree nothing else would find out that the key cannot be compared.
      entries = Run.of(order, key, hasValues ? value : null);
      if (!entries.hasFixedKeys()) {
        Order.compare(order, key, key);
      }
    } else if (page.fits(key)) {
      entries = page.with(slot, key, value);
    } else {
      RunBuilder builder = new RunBuilder(order, hasValues, page.size() + 1);
      entries = builder.add(page, page.from, slot).add(key, value).add(page, slot, page.to).build();
    }
    if (leaf == UNPLANTED) {
      return tryPlant(new Node(0, Page.tiny(entries))); // Linearization point.
    } else if (page.isTiny && entries.size() <= Shape.tiny(this)) {
      return leaf.replace(page, Page.tiny(entries)); // Linearization point.
    } else if (page.isTiny && counter == null) {
      // Whichever insertion ends the tiny pages, it leaves this many entries.
      COUNTER.compareAndSet(this, (StripedCounter) null, new StripedCounter(entries.size()));
    }
    Page edited = page.holding(entries);
    Page installed = Splits.fit(this, leaf, edited, endOf(leaf, page, slot));
    if (!tryInstall(leaf, page, installed)) {
      return false;
    } else if (!page.isTiny) {
      count(1);
    }
    Upkeep.afterChange(this, leaf, page, edited, installed);
    return true;
  }

  /** Removes the slots from {@code start} to {@code end - 1}, unless the leaf has changed. */
  final boolean tryRemove(Node leaf, Page page, int start, int end) {
    if (!isReady(leaf, page)) {
      return false;
    }
    boolean narrows = SharedSlots.canNarrow(page, start, end);
    Page edited = narrows ? SharedSlots.narrow(page, start, end) : (Page) page.without(start, end);
    Page installed = edited.size() == 0 && page.next != null ? Page.dead(page.next) : edited;
    // No split would spread the writers at an end, so their losses do not count.
    if (!(narrows ? leaf.replace(page, installed) : tryInstall(leaf, page, installed))) {
      return false;
    }
    page.noteRemoval(start, end);
    if (narrows) {
      SharedSlots.clear(page, start, end);
    }
    if (!page.isTiny) {
      count(start - end);
    }
    if (page.next != null && (end == page.to || edited.size() < Shape.min(this, 0))) {
      Upkeep.afterChange(this, leaf, page, edited, installed);
    }
    return true;
  }

  /** Tells whether a page may be written to; if not, helps with what is in the way. */
  private boolean isReady(Node leaf, Page page) {
    if (page.isWritable() && leaf.heat < Crowding.HOT) {
      return true;
    } else if (page.isWritable()) {
      Crowding.relieve(this, leaf, page);
    } else {
      Joins.finish(this, leaf); // Help, never wait.
    }
    return false;
  }

  private boolean tryInstall(Node leaf, Page page, Page installed) {
    if (!leaf.replace(page, installed)) { // Linearization point.
      Crowding.afterLoss(this, leaf);
      return false;
    } else if ((leaf.heat | leaf.warmth) != 0) {
      Crowding.afterWin(this, leaf);
    }
    return true;
  }

  private void noteTrend(Node leaf, Page page, int slot) {
    int end = endOf(leaf, page, slot);
    if (end != 0 && end != trend) {
      trend = (byte) end;
    }
  }

  /** Returns the end of the tree, high (1) or low (-1), at which a new slot lies; or 0. */
  private int endOf(Node leaf, Page page, int slot) {
    return slot == page.to ? 1 : slot == page.from && isHead(leaf) ? -1 : 0;
  }

  @Override
  protected final @Nullable Leaf seek(Object probe, boolean inclusive, int step) {
    Node start = probe == Edge.BOTTOM ? first(0) : probe == Edge.TOP ? last() : descend(probe, 0);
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
    return (K) Median.of(this, range);
  }

  @Override
  public Loader<K, V> loader() {
    return new BulkLoader<>(this);
  }
}
