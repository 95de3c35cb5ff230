package io.github.unlatched.internal.ordered;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.runs.Probe;
import io.github.unlatched.internal.views.Projection;
import java.io.Serializable;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * A view's link to its public collection. Serializing it writes that collection, so that a view
 * read back is again live, without the collection having to show its store to users. It also
 * traverses the whole collection, which so needs no {@link SubMap}.
 */
public interface Owner<K, V> extends Sequence<K, V>, Serializable {
  /** Returns the collection's store, or null while a stream has not yet got that far. */
  @Nullable OrderedStore<K, V> storeOrNull();

  /** Returns the probe after the group of keys that a key stands for, if keys have groups. */
  default @Nullable Probe probeAfter(Object key) {
    return null;
  }

  /** Returns the collection if it is a map whose class may override methods, or else null. */
  @Override
  default @Nullable ConcurrentNavigableMap<K, V> subclass() {
    return null;
  }

  @Override
  default OrderedStore<K, V> store() {
    return requireNonNull(storeOrNull(), "the collection is still being read");
  }

  @Override
  default int size() {
    return store().size();
  }

  @Override
  default boolean isEmpty() {
    return !store().peek(Range.ALL, false).hasEntry();
  }

  @Override
  default void clear() {
    store().clear(Range.ALL);
  }

  @Override
  default RunCursor<K, V> cursor() {
    return store().cursor(Range.ALL, false);
  }

  @Override
  default <T> Spliterator<T> spliterator(Projection<K, V, T> projection) {
    OrderedStore<K, V> store = store();
    return new RangeSpliterator<>(store, Range.ALL, false, projection, store.comparator());
  }
}
