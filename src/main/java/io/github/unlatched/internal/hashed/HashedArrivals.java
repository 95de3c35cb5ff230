package io.github.unlatched.internal.hashed;

import io.github.unlatched.internal.serial.Arrivals;
import io.github.unlatched.internal.serial.Validations.Pass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entries read for a hashed store. Those in their place stay, and so keep their handles. */
public final class HashedArrivals<K, V> extends Arrivals<K, V> {
  private final HashedStore<K, V> store;
  private final List<Placed<K>> places = new ArrayList<>();

  public HashedArrivals(HashedStore<K, V> store) {
    this.store = store;
  }

  @Override
  protected void loadEarly() {
    loadOneByOne();
  }

  @Override
  protected boolean tryLoad(Map.Entry<K, V> entry) {
    Placed<K> place = new Placed<>(entry.getKey());
    return store.putIfAbsent(entry.getKey(), entry.getValue()) == null && places.add(place);
  }

  @Override
  protected List<Map.Entry<K, V>> present() {
    return listOf(store.cursor());
  }

  @Override
  protected boolean settle(Pass pass) {
    moveKeysWhoseHashChanged();
    if (hasLostEntry(store, store::cursor)) {
      reload();
    }
    if (!heldBack.isEmpty()) {
      // The store cannot tell a repeat, for the owner may have removed its twin.
      Set<K> seen = new HashSet<>();
      loaded.forEach(entry -> addUnlessSpoiled(seen, entry.getKey()));
      release(entry -> seen.add(entry.getKey())).forEach(this::place);
    }
    return true;
  }

  private void moveKeysWhoseHashChanged() {
    List<Map.Entry<K, V>> moving = new ArrayList<>();
    List<Placed<K>> all = new ArrayList<>(places);
    places.clear();
    for (Placed<K> place : all) {
      if (place.isStillRight()) {
        places.add(place);
        continue;
      }
      V value = store.remove(place);
      if (value != null) {
        moving.add(Map.entry(place.key, value));
      }
    }
    moving.forEach(this::place); // What the owner has put meanwhile is newer.
  }

  /** The owner may have removed a key, and then changed it in any way. */
  private static <K> void addUnlessSpoiled(Set<K> keys, K key) {
    try {
      keys.add(key);
    } catch (RuntimeException spoiled) {
      return;
    }
  }

  /** Places colliding keys whose order has changed, and unfinished ones that the owner put. */
  private void reload() {
    List<Map.Entry<K, V>> found = new ArrayList<>();
    List<Map.Entry<K, V>> lost = new ArrayList<>();
    for (Map.Entry<K, V> entry : present()) {
      (store.get(entry.getKey()) == entry.getValue() ? found : lost).add(entry);
    }
    store.clear();
    places.clear();
    found.forEach(this::place);
    lost.forEach(this::place);
  }

  /** A probe that finds one very key, under the hash code that it had when it was loaded. */
  private static final class Placed<K> {
    final K key;
    final int hashCode;

    Placed(K key) {
      this.key = key;
      this.hashCode = key.hashCode();
    }

    boolean isStillRight() {
      try {
        return key.hashCode() == hashCode;
      } catch (RuntimeException spoiled) {
        return false; // Harmless if it has been removed, and else it throws again.
      }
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
