package io.github.unlatched.internal.hashed;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.views.CursorSpliterator;
import io.github.unlatched.internal.views.Projection;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A spliterator that halves a span of positions. Mixed hashes make the halves even. */
final class HashSpliterator<K, V, T> extends CursorSpliterator<K, V, T> {
  private final HashedStore<K, V> store;
  private final HashCursor<K, V> cursor;
  private boolean isOpen;

  HashSpliterator(HashedStore<K, V> store, long start, long end, Projection<K, V, T> projection) {
    super(projection);
    this.store = store;
    this.cursor = store.cursor(start, end);
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    if (estimateSize() < 2) {
      return null;
    }
    long half = cursor.span() / 2;
    long middle = cursor.halve();
    return new HashSpliterator<>(store, middle, middle + half, projection);
  }

  @Override
  public long estimateSize() {
    return (long) Math.ceil((double) store.mappingCount() * cursor.span() / HashedStore.END);
  }

  @Override
  public int characteristics() {
    return CONCURRENT | NONNULL | (projection.holdsKey() ? DISTINCT : 0);
  }

  @Override
  protected Cursor<K, V> open() {
    if (!isOpen) {
      cursor.open();
      isOpen = true;
    }
    return cursor;
  }
}
