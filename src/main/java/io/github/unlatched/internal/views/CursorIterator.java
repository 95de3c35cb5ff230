package io.github.unlatched.internal.views;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Store;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * An iterator whose cursor runs one entry ahead, so that it never needs a key again once it has
 * returned it.
 */
final class CursorIterator<K, V, T> implements Iterator<T> {
  private final Store<K, V> store;
  private final Cursor<K, V> cursor;
  private final Projection<K, V, T> projection;
  private @Nullable K returned;

  CursorIterator(Traversable<K, V> map, Projection<K, V, T> projection) {
    this.store = map.store();
    this.cursor = map.cursor();
    this.projection = projection;
  }

  @Override
  public boolean hasNext() {
    return cursor.hasEntry();
  }

  @Override
  public T next() {
    K key = cursor.key();
    V value = cursor.valueToReturn();
    cursor.advance();
    returned = key;
    return projection.of(key, value);
  }

  @Override
  public void remove() {
    Traversals.removeReturned(store, returned);
    returned = null;
  }
}
