package io.github.unlatched.internal;

import java.util.Spliterator;
import java.util.concurrent.ConcurrentMap;

/** A map as its key, value and entry views need it. */
public interface Traversable<K, V> extends ConcurrentMap<K, V> {
  Store<K, V> store();

  /** Returns a cursor on the first entry. */
  Cursor<K, V> cursor();

  <T> Spliterator<T> spliterator(Projection<K, V, T> projection);
}
