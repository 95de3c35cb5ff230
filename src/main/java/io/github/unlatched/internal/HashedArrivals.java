package io.github.unlatched.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entries read for a hashed store. Those in their place stay, and so keep their handles. */
final class HashedArrivals<K, V> extends Arrivals<K, V> {
  private final HashedStore<K, V> store;
  private final List<Placed<K>> places = new ArrayList<>();

  HashedArrivals(HashedStore<K, V> store) {
    this.store = store;
  }

  @Override
  void loadEarly() {
    loadOneByOne();
  }

  @Override
  boolean tryLoad(Map.Entry<K, V> entry) {
    Placed<K> place = new Placed<>(entry.getKey());
    return putIfAbsent(entry) && places.add(place);
  }

  @Override
  void settle() {
    moveKeysWhoseHashChanged();
    reloadIfAnyKeyIsLost();
    if (!heldBack.isEmpty()) {
      // The store cannot tell a repeat, for the owner may have removed its twin.
      Set<K> seen = new HashSet<>();
      loaded.forEach(entry -> seen.add(entry.getKey()));
      for (Map.Entry<K, V> entry : heldBack) {
        if (seen.add(entry.getKey())) {
          putIfAbsent(entry);
        }
      }
    }
  }

  private void moveKeysWhoseHashChanged() {
    List<Map.Entry<K, V>> moving = new ArrayList<>();
    for (Placed<K> place : places) {
      V value = place.key.hashCode() == place.hashCode ? null : store.remove(place);
      if (value != null) {
        moving.add(Map.entry(place.key, value));
      }
    }
    moving.forEach(this::putIfAbsent); // What the owner has put meanwhile is newer.
  }

  /** Finds colliding keys whose order has changed, and unfinished ones that the owner put. */
  private void reloadIfAnyKeyIsLost() {
    List<Map.Entry<K, V>> found = new ArrayList<>();
    List<Map.Entry<K, V>> lost = new ArrayList<>();
    for (Map.Entry<K, V> entry : listOf(store.cursor())) {
      (store.get(entry.getKey()) == entry.getValue() ? found : lost).add(entry);
    }
    if (!lost.isEmpty()) {
      store.clear();
      found.forEach(this::putIfAbsent);
      lost.forEach(this::putIfAbsent);
    }
  }

  private boolean putIfAbsent(Map.Entry<K, V> entry) {
    return store.putIfAbsent(entry.getKey(), entry.getValue()) == null;
  }

  /** A probe that finds one very key, under the hash code that it had when it was loaded. */
  private static final class Placed<K> {
    final K key;
    final int hashCode;

    Placed(K key) {
      this.key = key;
      this.hashCode = key.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other == key;
    }

    @Override
    public int hashCode() {
      return hashCode;
    }
  }
}
