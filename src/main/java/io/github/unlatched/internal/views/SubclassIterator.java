package io.github.unlatched.internal.views;

import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An iterator that removes by the map's own {@code remove}, for an override to see. */
final class SubclassIterator<K, V, T> implements Iterator<T> {
  private final Map<K, V> map;
  private final Iterator<Map.Entry<K, V>> entries;
  private final Projection<K, V, T> projection;
  private @Nullable K returned;

  SubclassIterator(Map<K, V> map, Traversable<K, V> source, Projection<K, V, T> projection) {
    this.map = map;
    this.entries = new CursorIterator<>(source, Projection.entries());
    this.projection = projection;
  }

  @Override
  public boolean hasNext() {
    return entries.hasNext();
  }

  @Override
  public T next() {
    Map.Entry<K, V> entry = entries.next();
    returned = entry.getKey();
    return projection.of(entry.getKey(), entry.getValue());
  }

  @Override
  public void remove() {
    if (returned == null) {
      throw new IllegalStateException("remove() must follow a call of next()");
    }
    map.remove(returned);
    returned = null;
  }
}
