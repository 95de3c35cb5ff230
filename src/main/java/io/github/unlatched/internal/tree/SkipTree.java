package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.guesses.Guesser;
import io.github.unlatched.internal.ordered.Holder;
import io.github.unlatched.internal.ordered.LeafRead;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.ordered.RunCursor;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.StripedCounter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A skip tree as a store. It starts as a {@link Sprout}, one array, and with a few entries grows
 * into a {@link Trunk} of nodes for good. This class sends each call to the one or the other.
 */
@SuppressWarnings("unchecked") // It holds keys of K and values of V.
public class SkipTree<K, V> extends OrderedStore<K, V> {
  private static final VarHandle BODY = Handles.field(MethodHandles.lookup(), "body", Object.class);

  static {
    Handles.initialize(Node.class, Page.class, PageState.class, SharedSlots.class, Trunk.class);
    Handles.initialize(Levels.class, Shape.class, StripedCounter.class, Versions.class, Wipe.class);
    // Loading a class can fail, so none that follows an update's CAS is left until then.
    Handles.initialize(Boxing.class, Crowding.class, Upkeep.class);
    Handles.initialize(Guide.class, Refit.class);
    Guesser.initialize();
  }

  final @Nullable Comparator<?> order;
  final Shape shape;
  final boolean hasValues;

  /** See {@link Boxing#heatsSprout}. Only a hint, so races on it are harmless. */
  short overwrites;

  /** A trunk, or else what {@link Sprout} says. */
  volatile @Nullable Object body;

  /**
   * A copy of what was once the trunk's head, or null. It saves a look at the first key two loads.
   */
  private volatile @Nullable Node head;

  public SkipTree(@Nullable Comparator<?> order, boolean hasValues) {
    this(order, Shape.DEFAULT, hasValues);
  }

  public SkipTree(@Nullable Comparator<?> order, Shape shape, boolean hasValues) {
    this.order = order;
    this.shape = shape;
    this.hasValues = hasValues;
  }

  /** Returns an empty tree with the same order and shape. */
  public final SkipTree<K, V> emptyCopy() {
    return new SkipTree<>(order, shape, hasValues);
  }

  /** Returns the nodes, which a sprout must first grow. */
  public final Trunk trunk() {
    for (; ; ) {
      Object now = body;
      if (now instanceof Trunk) {
        return (Trunk) now;
      }
      OutOfLine.run(() -> Sprout.tryGrow(this, now));
    }
  }

  @Override
  public final @Nullable Comparator<? super K> comparator() {
    return (Comparator<? super K>) order;
  }

  @Override
  public final int size() {
    Object now = body;
    return now instanceof Trunk ? ((Trunk) now).sizeForUser() : Sprout.size(this, now);
  }

  public final boolean isEmpty() {
    Node leaf = head;
    return (leaf == null || leaf.page().size() == 0) && firstKey() == null;
  }

  @Override
  protected final @Nullable V find(Object key) {
    Object now = body;
    return (V) (now instanceof Trunk ? ((Trunk) now).find(key) : Sprout.find(this, key));
  }

  @Override
  protected final @Nullable V update(Object key, @Nullable Object expected, @Nullable V value) {
    return updateAt(key, key, expected, value);
  }

  /** The same at the place of a probe, which is the key itself unless the tree keeps equal keys. */
  public final @Nullable V updateAt(
      Object probe, Object key, @Nullable Object expected, @Nullable V value) {
    Object now = body;
    return (V)
        (now instanceof Trunk
            ? ((Trunk) now).update(probe, key, expected, value)
            : Sprout.update(this, probe, key, expected, value));
  }

  /** As inherited, but the page found for the read serves the write too. */
  @Override
  protected final @Nullable V remap(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Object now = body;
    if (now instanceof Trunk) {
      ((Trunk) now).checkNotSealed();
      Object probe = ((Trunk) now).probeFor(key);
      Node leaf = ((Trunk) now).leafOf(probe);
      Page page = leaf.page();
      int found = page.search(probe, leaf.trunk.order);
      V current = (V) page.value(found);
      if (Search.isSettled(leaf, page, found, probe)) {
        V value = function.apply(key, current);
        if ((current == null && value == null)
            || (leaf.has(page) // Or the function may have wiped the leaf, and left its box open.
                && !leaf.trunk.needsSweep
                && Writes.tryWrite(leaf, page, found, probe, current, value))
            || update(key, current, value) == current) {
          return value;
        }
      }
    }
    return super.remap(key, function);
  }

  public final boolean isSealed() {
    Object now = body;
    return now instanceof Trunk && ((Trunk) now).isSealed();
  }

  @Override
  protected final void checkWritable() {
    if (isSealed()) {
      throw Trunk.sealed();
    }
  }

  /** Returns the first key, or null. */
  public final @Nullable K firstKey() {
    Node leaf = head;
    Object key = leaf == null ? null : Ends.firstKeyIn(leaf);
    return key != null ? (K) key : findFirstKey(leaf);
  }

  private @Nullable K findFirstKey(@Nullable Node oldHead) {
    Object now = body;
    Node first = now instanceof Trunk ? ((Trunk) now).first(0) : null;
    if (first != oldHead) {
      head = first;
    }
    return keyOrNull(entryAtEnd(1));
  }

  /** Returns the entry that a traversal going up (1) or down (-1) would start at, or null. */
  public final Map.@Nullable Entry<K, V> entryAtEnd(int step) {
    Object now = body;
    return (Map.Entry<K, V>)
        (now instanceof Trunk ? Ends.entry((Trunk) now, step) : Sprout.entryAtEnd(this, now, step));
  }

  /** Removes that entry likewise. There may be a test, which it must pass. */
  public final Map.@Nullable Entry<K, V> pollEnd(
      int step, @Nullable Predicate<? super Map.Entry<K, V>> test) {
    Object now = body;
    Predicate<Object> ofAny = (Predicate<Object>) test;
    return (Map.Entry<K, V>)
        (now instanceof Trunk
            ? Ends.poll((Trunk) now, step, ofAny)
            : Sprout.poll(this, step, ofAny));
  }

  @Override
  public final @Nullable LeafRead seek(Object probe, boolean inclusive, int step) {
    Object now = body;
    return now instanceof Trunk
        ? ((Trunk) now).seek(probe, inclusive, step)
        : Sprout.seek(this, probe, inclusive, step);
  }

  @Override
  protected final RunCursor<K, V> open(Range range, int step, boolean mayRelocate) {
    RunCursor<K, V> cursor = Sprout.open(this, range, step);
    return cursor != null ? cursor : super.open(range, step, mayRelocate);
  }

  @Override
  public final Holder firstLeaf() {
    Object now = body;
    return now instanceof Trunk ? ((Trunk) now).first(0) : Sprout.leaf(this, now);
  }

  @Override
  protected final boolean isKnownEmpty() {
    return body == null;
  }

  /** As inherited, but with no memory for all entries, and no cursor for a few at the low end. */
  @Override
  public final void clear(Range range) {
    Object now = body;
    boolean isDone;
    if (now instanceof Trunk) {
      ((Trunk) now).checkNotSealed();
      isDone =
          range.isAll()
              ? Wipe.leaves((Trunk) now)
              : range.low == Edge.BOTTOM && Ends.tryTrim((Trunk) now, range);
    } else {
      isDone = now == null || (range.isAll() && replaceBody(now, null)); // Linearization point.
    }
    if (!isDone) {
      super.clear(range);
    }
  }

  @Override
  public final @Nullable K middle(Range range) {
    Object now = body;
    return (K)
        (now instanceof Trunk
            ? Median.of((Trunk) now, order, range)
            : Sprout.middle(this, now, range));
  }

  @Override
  public final Loader<K, V> loader() {
    return new BulkLoader<>(this);
  }

  /** Hears why upkeep stopped. The tree is still valid, and the next update goes on. */
  protected void giveUp(Throwable cause) {}

  /** Makes some leaves, or nothing, the whole of a tree that is not yet shared. */
  final void reset(@Nullable Trunk leaves) {
    body = leaves;
    head = null;
  }

  final boolean replaceBody(@Nullable Object expected, @Nullable Object replacement) {
    boolean isReplaced = BODY.compareAndSet(this, expected, replacement);
    VarHandle.storeStoreFence(); // The user may go on to change a key that this has removed.
    return isReplaced;
  }
}
