package io.github.unlatched.internal;

import java.util.AbstractMap;

/** A snapshot of an entry, whose {@code setValue} also puts the value into its map. */
final class WritableEntry<K, V> extends AbstractMap.SimpleEntry<K, V> {
  private static final long serialVersionUID = 1;

  private final transient Store<K, V> store;

  WritableEntry(Store<K, V> store, K key, V value) {
    super(key, value);
    this.store = store;
  }

  @Override
  public V setValue(V value) {
    store.put(getKey(), value);
    return super.setValue(value);
  }

  private Object writeReplace() {
    return new AbstractMap.SimpleImmutableEntry<>(this);
  }
}
