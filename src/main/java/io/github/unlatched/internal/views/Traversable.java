package io.github.unlatched.internal.views;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Store;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** The entries of a map or a range, reached without any method that a subclass can override. */
public interface Traversable<K, V> {
  int size();

  boolean isEmpty();

  void clear();

  Store<K, V> store();

  /** Returns a cursor on the first entry. */
  Cursor<K, V> cursor();

  default <T> Iterator<T> iterator(Projection<K, V, T> projection) {
    return new CursorIterator<>(this, projection);
  }

  <T> Spliterator<T> spliterator(Projection<K, V, T> projection);

  /**
   * Returns the map that a traversal must remove through, or null if it may go to the store. Only a
   * subclass of an ordered map has to be told: the JDK's hashed map and its sets tell nobody.
   */
  default @Nullable Map<K, V> subclass() {
    return null;
  }
}
