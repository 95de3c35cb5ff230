package io.github.unlatched.internal;

import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Predicate;

/** The values of a map. */
abstract class Values<K, V> extends AbstractCollection<V> {
  static <K, V> Values<K, V> of(Traversable<K, V> map) {
    return new Values<>() {
      @Override
      Traversable<K, V> map() {
        return map;
      }
    };
  }

  abstract Traversable<K, V> map();

  @Override
  public Iterator<V> iterator() {
    return new CursorIterator<>(map(), Projection.values());
  }

  @Override
  public Spliterator<V> spliterator() {
    return map().spliterator(Projection.values());
  }

  @Override
  public boolean contains(Object value) {
    return Traversals.containsValue(map(), value);
  }

  @Override
  public boolean removeIf(Predicate<? super V> filter) {
    return Traversals.removeIf(map(), Projection.values(), filter);
  }

  @Override
  public int size() {
    return map().size();
  }

  @Override
  public boolean isEmpty() {
    return map().isEmpty();
  }

  @Override
  public void clear() {
    map().clear();
  }
}
