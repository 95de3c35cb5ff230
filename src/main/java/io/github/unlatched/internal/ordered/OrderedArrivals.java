package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Prefixes;
import io.github.unlatched.internal.serial.Arrivals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The entries read for an ordered store. */
final class OrderedArrivals<K, V> extends Arrivals<K, V> {
  private final OrderedStore<K, V> store;
  private boolean isLoadedInOrder;

  OrderedArrivals(OrderedStore<K, V> store) {
    this.store = store;
  }

  @Override
  protected void loadEarly() {
    try {
      // Distinct keys tie while they, or the comparator, are unfinished. The stream knows better.
      if (isAscending(arrived, true)) {
        replaceContents(arrived);
        isLoadedInOrder = store.size() == arrived.size();
      }
    } catch (RuntimeException unfinishedKey) {
      isLoadedInOrder = false;
    }
    if (isLoadedInOrder) {
      loaded.addAll(arrived);
      return;
    }
    replaceContents(List.of());
    loadOneByOne();
  }

  @Override
  protected boolean tryLoad(Map.Entry<K, V> entry) {
    checkComparable(entry.getKey()); // Once in, a key that throws would keep all others out.
    return store.putIfAbsent(entry.getKey(), entry.getValue()) == null;
  }

  @Override
  protected void settle() {
    List<Map.Entry<K, V>> entries = listOf(store.cursor(Range.ALL, false));
    if (isLoadedInOrder && isAscending(entries, false) && !hasOutdatedCopies()) {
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
    if (isLoadedInOrder) {
      Collections.reverse(untouched); // Of keys that still tie, the last stands.
    }
    untouched.forEach(this::tryLoad);
    late.forEach(this::tryLoad);
  }

  /** Tries them against all that was loaded, for the owner may have removed a twin. */
  private List<Map.Entry<K, V>> heldBackButNotRepeated() {
    List<Map.Entry<K, V>> distinct = new ArrayList<>();
    if (!heldBack.isEmpty()) {
      replaceContents(List.of());
      loaded.forEach(this::loads);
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
  private boolean isAscending(List<Map.Entry<K, V>> entries, boolean allowsTies) {
    Comparator<? super K> order = store.comparator();
    if (entries.size() == 1) {
      checkComparable(entries.get(0).getKey());
    }
    for (int index = 1; index < entries.size(); index++) {
      K low = entries.get(index - 1).getKey();
      K high = entries.get(index).getKey();
      int side = Order.compare(order, high, low);
      boolean rises = side > 0 || Order.compare(order, low, high) < 0;
      if (!rises && !(allowsTies && side == 0 && !low.equals(high))) {
        return false;
      }
    }
    return true;
  }

  private void checkComparable(K key) {
    Order.compare(store.comparator(), key, key);
  }

  /**
   * A store copies bytes out of keys under an encoding, and those keys may have been unfinished.
   */
  private boolean hasOutdatedCopies() {
    return Prefixes.comeFromAnEncoding(store.comparator())
        && hasLostEntry(store, () -> store.cursor(Range.ALL, false));
  }
}
