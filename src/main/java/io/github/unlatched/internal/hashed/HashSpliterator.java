package io.github.unlatched.internal.hashed;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.views.CursorSpliterator;
import io.github.unlatched.internal.views.Projection;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A spliterator that halves a cursor's span of positions. It makes the cursor at first use. */
final class HashSpliterator<K, V, T> extends CursorSpliterator<K, V, T> {
  private final HashedStore<K, V> store;
  private @Nullable HashCursor<K, V> cursor;

  /** The positions of the whole map. */
  private long whole;

  private boolean isOpen;

  HashSpliterator(HashedStore<K, V> store, Projection<K, V, T> projection) {
    super(projection);
    this.store = store;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    if (estimateSize() < 2 || cursor().span() < 2) {
      return null;
    }
    HashSpliterator<K, V, T> upper = new HashSpliterator<>(store, projection);
    upper.cursor = cursor().split();
    upper.whole = whole;
    return upper;
  }

  @Override
  public long estimateSize() {
    long count = store.mappingCount();
    return cursor == null ? count : (long) Math.ceil((double) count * cursor.span() / whole);
  }

  @Override
  public int characteristics() {
    return CONCURRENT | NONNULL | (projection.holdsKey() ? DISTINCT : 0);
  }

  @Override
  protected Cursor<K, V> open() {
    if (!isOpen) {
      cursor().open();
      isOpen = true;
    }
    return cursor();
  }

  private HashCursor<K, V> cursor() {
    if (cursor == null) {
      cursor = store.newCursor();
      whole = Math.max(1, cursor.span());
    }
    return cursor;
  }
}
