package io.github.unlatched.internal;

import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Predicate;

/** The values of a map. */
final class Values<K, V> extends AbstractCollection<V> {
  private final Traversable<K, V> map;

  Values(Traversable<K, V> map) {
    this.map = map;
  }

  @Override
  public Iterator<V> iterator() {
    return new CursorIterator<>(map, Projection.values());
  }

  @Override
  public Spliterator<V> spliterator() {
    return map.spliterator(Projection.values());
  }

  @Override
  public boolean contains(Object value) {
    return map.containsValue(value);
  }

  @Override
  public boolean removeIf(Predicate<? super V> filter) {
    return Traversals.removeIf(map, Projection.values(), filter);
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public void clear() {
    map.clear();
  }
}
