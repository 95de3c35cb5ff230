package io.github.unlatched.internal;

import io.github.unlatched.keys.KeyEncoding;
import java.io.InvalidObjectException;
import java.util.Comparator;

/** The entries read for an ordered store. */
final class OrderedArrivals<K, V> extends Arrivals<K, V> {
  private final OrderedStore<K, V> store;
  private long loadedDigest;

  OrderedArrivals(OrderedStore<K, V> store) {
    this.store = store;
  }

  @Override
  void load() throws InvalidObjectException {
    if (!isAscending()) {
      throw new InvalidObjectException("the keys are repeated or out of order");
    }
    loadedDigest = digest();
    OrderedStore.Loader<K, V> loader = store.loader();
    for (int index = 0; index < keys.size(); index++) {
      loader.add(keys.get(index), values.get(index));
    }
    loader.finish();
  }

  @Override
  boolean isIntact() {
    return isAscending() && digest() == loadedDigest;
  }

  private boolean isAscending() {
    Comparator<? super K> order = store.comparator();
    if (keys.size() == 1) {
      Order.compare(order, keys.get(0), keys.get(0)); // Checks its type.
    }
    for (int index = 1; index < keys.size(); index++) {
      if (Order.compare(order, keys.get(index), keys.get(index - 1)) <= 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Sums up what a store may copy out of keys that can change: their bytes in a user's encoding.
   */
  @SuppressWarnings("unchecked") // The comparator is of K.
  private long digest() {
    Comparator<? super K> order = store.comparator();
    if (!(order instanceof KeyEncoding)
        || order.getClass().getPackage() == KeyEncoding.class.getPackage()) {
      return 0;
    }
    KeyEncoding<? super K> encoding = (KeyEncoding<? super K>) order;
    long digest = 0;
    for (K key : keys) {
      for (int index = encoding.length(key); index >= 0; index--) {
        int unit = index == 0 ? -1 : encoding.byteAt(key, index - 1);
        digest = (Long.rotateLeft(digest, 23) + unit) * 0x9E37_79B9_7F4A_7C15L;
      }
    }
    return digest;
  }
}
