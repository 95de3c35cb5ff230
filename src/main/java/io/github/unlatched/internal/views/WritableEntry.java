package io.github.unlatched.internal.views;

import io.github.unlatched.internal.store.Store;
import java.util.AbstractMap;
import java.util.Map;

/** A snapshot of an entry, whose {@code setValue} also puts the value into its map. */
final class WritableEntry<K, V> extends AbstractMap.SimpleEntry<K, V> {
  private static final long serialVersionUID = 1;

  private final transient Map<K, V> map;

  WritableEntry(Map<K, V> map, K key, V value) {
    super(key, value);
    this.map = map;
  }

  @Override
  public V setValue(V value) {
    map.put(getKey(), Store.checkValue(value));
    return super.setValue(value);
  }

  private Object writeReplace() {
    return new AbstractMap.SimpleImmutableEntry<>(this);
  }
}
