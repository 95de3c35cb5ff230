package io.github.unlatched.internal;

import static io.github.unlatched.internal.Store.checkFunction;

import java.util.Comparator;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A spliterator that splits a range at its middle key, and opens its cursor at first use. */
final class RangeSpliterator<K, V, T> implements Spliterator<T> {
  private final OrderedStore<K, V> store;
  private final boolean descending;
  private final Projection<K, V, T> projection;
  private final @Nullable Comparator<? super K> keyOrder;
  private Range range;
  private @Nullable Cursor<K, V> cursor;
  private int splits;

  RangeSpliterator(
      OrderedStore<K, V> store,
      Range range,
      boolean descending,
      Projection<K, V, T> projection,
      @Nullable Comparator<? super K> keyOrder) {
    this.store = store;
    this.range = range;
    this.descending = descending;
    this.projection = projection;
    this.keyOrder = keyOrder;
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    checkFunction(action);
    Cursor<K, V> open = open();
    if (!open.hasEntry()) {
      return false;
    }
    T element = projection.of(open.key(), open.value());
    open.advance();
    action.accept(element);
    return true;
  }

  @Override
  public void forEachRemaining(Consumer<? super T> action) {
    checkFunction(action);
    open().forEachRemaining((key, value) -> action.accept(projection.of(key, value)));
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

  private Cursor<K, V> open() {
    if (cursor == null) {
      cursor = store.cursor(range, descending);
    }
    return cursor;
  }
}
