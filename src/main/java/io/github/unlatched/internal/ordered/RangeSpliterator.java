package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.views.CursorSpliterator;
import io.github.unlatched.internal.views.Projection;
import java.util.Comparator;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A spliterator that splits a range at its middle key. */
public final class RangeSpliterator<K, V, T> extends CursorSpliterator<K, V, T> {
  private final OrderedStore<K, V> store;
  private final boolean descending;
  private final @Nullable Comparator<? super K> keyOrder;
  private Range range;
  private @Nullable Cursor<K, V> cursor;
  private int splits;

  public RangeSpliterator(
      OrderedStore<K, V> store,
      Range range,
      boolean descending,
      Projection<K, V, T> projection,
      @Nullable Comparator<? super K> keyOrder) {
    super(projection);
    this.store = store;
    this.range = range;
    this.descending = descending;
    this.keyOrder = keyOrder;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    Range rest = range;
    if (cursor != null) {
      if (!cursor.hasEntry()) {
        return null;
      }
      rest = descending ? range.to(cursor.key(), true) : range.from(cursor.key(), true);
    }
    K middle = store.middle(rest);
    if (middle == null) {
      return null;
    }
    Range lower = rest.to(middle, false);
    Range upper = rest.from(middle, true);
    RangeSpliterator<K, V, T> prefix =
        new RangeSpliterator<>(store, descending ? upper : lower, descending, projection, keyOrder);
    range = descending ? lower : upper;
    cursor = null;
    splits = Math.min(splits + 1, Integer.SIZE - 1);
    prefix.splits = splits;
    return prefix;
  }

  /** Streams only need this to halve with each split, so a sub-range is not counted. */
  @Override
  public long estimateSize() {
    return cursor != null && !cursor.hasEntry() ? 0 : store.size() >> splits;
  }

  @Override
  public int characteristics() {
    return CONCURRENT | NONNULL | ORDERED | (projection.holdsKey() ? DISTINCT | SORTED : 0);
  }

  @Override
  public @Nullable Comparator<? super T> getComparator() {
    if (!projection.holdsKey()) {
      throw new IllegalStateException("values are not sorted");
    }
    return projection.order(keyOrder);
  }

  @Override
  protected Cursor<K, V> open() {
    if (cursor == null) {
      cursor = store.cursor(range, descending);
    }
    return cursor;
  }
}
