package io.github.unlatched.internal.hashed;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.views.CursorSpliterator;
import io.github.unlatched.internal.views.Projection;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A spliterator that halves the slots of a cursor. It makes the cursor at first use. */
final class HashSpliterator<K, V, T> extends CursorSpliterator<K, V, T> {
  private final HashedStore<K, V> store;
  private @Nullable HashCursor<K, V> cursor;

  /** The part of the map that is this one's. */
  private double share = 1;

  private boolean isOpen;

  HashSpliterator(HashedStore<K, V> store, Projection<K, V, T> projection) {
    super(projection);
    this.store = store;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    HashCursor<K, V> part = estimateSize() < 2 ? null : cursor().trySplit();
    if (part == null) {
      return null;
    }
    HashSpliterator<K, V, T> upper = new HashSpliterator<>(store, projection);
    share /= 2;
    upper.share = share;
    upper.cursor = part;
    return upper;
  }

  @Override
  public long estimateSize() {
    return isOpen && !cursor().hasEntry() ? 0 : (long) Math.ceil(share * store.mappingCount());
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
    }
    return cursor;
  }
}
