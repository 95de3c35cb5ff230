package io.github.unlatched.internal;

import java.io.InvalidObjectException;

/** The entries read for a hashed store. */
final class HashedArrivals<K, V> extends Arrivals<K, V> {
  private final HashedStore<K, V> store;

  HashedArrivals(HashedStore<K, V> store) {
    this.store = store;
  }

  @Override
  void load() throws InvalidObjectException {
    store.reset();
    for (int index = 0; index < keys.size(); index++) {
      if (store.putIfAbsent(keys.get(index), values.get(index)) != null) {
        throw new InvalidObjectException("a key is repeated");
      }
    }
  }

  @Override
  boolean isIntact() {
    for (K key : keys) {
      if (store.get(key) == null) {
        return false;
      }
    }
    return true;
  }
}
