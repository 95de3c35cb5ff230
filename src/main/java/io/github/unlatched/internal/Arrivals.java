package io.github.unlatched.internal;

import io.github.unlatched.keys.KeyEncoding;
import java.io.InvalidObjectException;
import java.io.ObjectInputValidation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The entries read from a stream. A key that refers back to its collection may still be missing its
 * fields when it arrives, so the entries are loaded at once if they look right, and judged only
 * when the whole graph is complete.
 */
final class Arrivals<K, V> implements ObjectInputValidation {
  private final OrderedStore<K, V> store;
  private final List<K> keys = new ArrayList<>();
  private final List<V> values = new ArrayList<>();
  private boolean isLoaded;
  private long loadedDigest;

  Arrivals(OrderedStore<K, V> store) {
    this.store = store;
  }

  void add(K key, V value) {
    keys.add(key);
    values.add(value);
  }

  /** Lets the rest of the graph see the entries while it is being read. */
  void loadEarly() {
    try {
      if (isAscending()) {
        loadedDigest = digest();
        load();
        isLoaded = true;
      }
    } catch (RuntimeException unfinishedKey) {
      isLoaded = false;
    }
  }

  @Override
  public void validateObject() throws InvalidObjectException {
    try {
      if (!isAscending()) {
        throw new InvalidObjectException("the keys are repeated or out of order");
      } else if (!isLoaded || digest() != loadedDigest) {
        load();
      }
    } catch (RuntimeException e) {
      throw SerialForm.unordered(e);
    }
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

  private void load() {
    OrderedStore.Loader<K, V> loader = store.loader();
    for (int index = 0; index < keys.size(); index++) {
      loader.add(keys.get(index), values.get(index));
    }
    loader.finish();
  }
}
