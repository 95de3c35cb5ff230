package io.github.unlatched.internal;

import io.github.unlatched.keys.KeyEncoding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The entries read for an ordered store. */
final class OrderedArrivals<K, V> extends Arrivals<K, V> {
  private final OrderedStore<K, V> store;
  private boolean isLoadedInOrder;
  private long loadedDigest;

  OrderedArrivals(OrderedStore<K, V> store) {
    this.store = store;
  }

  @Override
  void loadEarly() {
    try {
      if (isAscending(arrived)) {
        loadedDigest = digest(arrived);
        replaceContents(arrived);
        loaded.addAll(arrived);
        isLoadedInOrder = true;
        return;
      }
    } catch (RuntimeException unfinishedKey) {
      replaceContents(List.of());
    }
    loadOneByOne();
  }

  @Override
  boolean tryLoad(Map.Entry<K, V> entry) {
    checkComparable(entry.getKey()); // Once in, a key that throws would keep all others out.
    return store.putIfAbsent(entry.getKey(), entry.getValue()) == null;
  }

  @Override
  void settle() {
    List<Map.Entry<K, V>> entries = listOf(store.cursor(Range.ALL, false));
    if (isLoadedInOrder && isAscending(entries) && digest(entries) == loadedDigest) {
      return;
    }
    List<Map.Entry<K, V>> late = heldBackButNotRepeated();
    IdentityHashMap<K, V> asLoaded = new IdentityHashMap<>();
    loaded.forEach(entry -> asLoaded.put(entry.getKey(), entry.getValue()));
    replaceContents(List.of());
    // The owner's entries go first: a put of its own may have missed a key that was out of place.
    List<Map.Entry<K, V>> untouched = new ArrayList<>();
    for (Map.Entry<K, V> entry : entries) {
      if (asLoaded.get(entry.getKey()) == entry.getValue()) {
        untouched.add(entry);
      } else {
        tryLoad(entry);
      }
    }
    untouched.forEach(this::tryLoad);
    late.forEach(this::tryLoad);
  }

  /** Tries them against all that was loaded, for the owner may have removed a twin. */
  private List<Map.Entry<K, V>> heldBackButNotRepeated() {
    List<Map.Entry<K, V>> distinct = new ArrayList<>();
    if (!heldBack.isEmpty()) {
      replaceContents(List.of());
      loaded.forEach(this::tryLoad);
      for (Map.Entry<K, V> entry : heldBack) {
        if (tryLoad(entry)) {
          distinct.add(entry);
        }
      }
    }
    return distinct;
  }

  private void replaceContents(List<Map.Entry<K, V>> ascending) {
    OrderedStore.Loader<K, V> loader = store.loader();
    ascending.forEach(entry -> loader.add(entry.getKey(), entry.getValue()));
    loader.finish();
  }

  /** An order that is never 0 has like keys rise when asked one way round, which is enough. */
  private boolean isAscending(List<Map.Entry<K, V>> entries) {
    Comparator<? super K> order = store.comparator();
    if (entries.size() == 1) {
      checkComparable(entries.get(0).getKey());
    }
    for (int index = 1; index < entries.size(); index++) {
      K low = entries.get(index - 1).getKey();
      K high = entries.get(index).getKey();
      if (Order.compare(order, high, low) <= 0 && Order.compare(order, low, high) >= 0) {
        return false;
      }
    }
    return true;
  }

  private void checkComparable(K key) {
    Order.compare(store.comparator(), key, key);
  }

  /**
   * Sums up what a store may copy out of keys that can change: their bytes in a user's encoding.
   */
  @SuppressWarnings("unchecked") // The comparator is of K.
  private long digest(List<Map.Entry<K, V>> entries) {
    Comparator<? super K> order = store.comparator();
    if (!(order instanceof KeyEncoding)
        || order.getClass().getPackage() == KeyEncoding.class.getPackage()) {
      return 0;
    }
    KeyEncoding<? super K> encoding = (KeyEncoding<? super K>) order;
    long digest = 0;
    for (Map.Entry<K, V> entry : entries) {
      K key = entry.getKey();
      for (int index = encoding.length(key); index >= 0; index--) {
        int unit = index == 0 ? -1 : encoding.byteAt(key, index - 1);
        digest = (Long.rotateLeft(digest, 23) + unit) * 0x9E37_79B9_7F4A_7C15L;
      }
    }
    return digest;
  }
}
