package io.github.unlatched.internal;

import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A map as its key, value and entry views need it. */
public interface Traversable<K, V> {
  int size();

  boolean isEmpty();

  void clear();

  @Nullable V get(Object key);

  boolean remove(Object key, @Nullable Object value);

  Store<K, V> store();

  /** Returns a cursor on the first entry. */
  Cursor<K, V> cursor();

  <T> Spliterator<T> spliterator(Projection<K, V, T> projection);
}
