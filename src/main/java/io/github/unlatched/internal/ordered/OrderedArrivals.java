package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.serial.Arrivals;
import io.github.unlatched.internal.serial.Validations.Pass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries read for an ordered store. */
final class OrderedArrivals<K, V> extends Arrivals<K, V> {
  private final OrderedStore<K, V> store;

  /** Whether the keys are in place as long as they still ascend. */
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
  protected List<Map.Entry<K, V>> present() {
    return listOf(store.cursor(Range.ALL, false));
  }

  @Override
  protected boolean settle(Pass pass) {
    List<Map.Entry<K, V>> entries = present();
    if (isLoadedInOrder && heldBack.isEmpty()) {
      if (isAscending(entries, false)) {
        if (!hasOutdatedCopies()) {
          return true;
        }
      } else if (pass != Pass.LAST && hasTies(pass == Pass.FIRST ? sorted(entries) : entries)) {
        return false; // As in the JDK, a callback finds keys that tie, and can tell them apart.
      }
    }
    List<Map.Entry<K, V>> late = heldBackButNotRepeated();
    IdentityHashMap<K, Integer> indexes = new IdentityHashMap<>();
    for (int index = 0; index < arrived.size(); index++) {
      indexes.put(arrived.get(index).getKey(), index);
    }
    entries.sort(Comparator.comparingInt(entry -> -recency(entry, indexes.get(entry.getKey()))));
    replaceContents(List.of());
    entries.forEach(this::place);
    late.forEach(this::place);
    isLoadedInOrder = true;
    return true;
  }

  private boolean hasTies(List<Map.Entry<K, V>> entries) {
    return isAscending(entries, true) && !isAscending(entries, false);
  }

  /** Keys that are half finished may tie with others than their neighbours. */
  private List<Map.Entry<K, V>> sorted(List<Map.Entry<K, V>> entries) {
    List<Map.Entry<K, V>> copy = new ArrayList<>(entries);
    copy.sort((a, b) -> Order.compare(store.comparator(), a.getKey(), b.getKey()));
    return copy;
  }

  /** The owner's entries are the newest: a put of its own may have missed a key out of place. */
  private int recency(Map.Entry<K, V> entry, @Nullable Integer index) {
    return index != null && arrived.get(index).getValue() == entry.getValue()
        ? index
        : arrived.size();
  }

  /** Tries them against all that was loaded, for the owner may have removed a twin. */
  private List<Map.Entry<K, V>> heldBackButNotRepeated() {
    if (!heldBack.isEmpty()) {
      replaceContents(List.of());
      loaded.forEach(this::loads);
    }
    return release(this::tryLoad);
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
