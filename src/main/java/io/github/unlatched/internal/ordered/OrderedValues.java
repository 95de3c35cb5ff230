package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.views.Values;
import java.util.Iterator;
import java.util.Map;

/** The values of an ordered map, or of a range. */
public final class OrderedValues<K, V> extends Values<K, V> {
  private final Map<K, V> map;
  private final Sequence<K, V> source;

  public OrderedValues(Map<K, V> map, Sequence<K, V> source) {
    this.map = map;
    this.source = source;
  }

  @Override
  protected Map<K, V> map() {
    return map;
  }

  @Override
  protected Sequence<K, V> source() {
    return source;
  }

  @Override
  public Iterator<V> iterator() {
    return new RunIterator.OfValues<>(source);
  }
}
