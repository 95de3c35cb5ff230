package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.views.EntrySet;
import java.util.Iterator;
import java.util.Map;

/** The entries of an ordered map, or of a range. */
public final class OrderedEntries<K, V> extends EntrySet<K, V> {
  private final Map<K, V> map;
  private final Sequence<K, V> source;

  public OrderedEntries(Map<K, V> map, Sequence<K, V> source) {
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
  public Iterator<Map.Entry<K, V>> iterator() {
    return new RunIterator.OfEntries<>(source);
  }
}
