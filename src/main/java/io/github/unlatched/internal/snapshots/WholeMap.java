package io.github.unlatched.internal.snapshots;

import java.util.Map;

/** The snapshot of a map: its read-only view, with what only the whole offers. */
public class WholeMap<K, V> extends ReadOnlyMap<K, V> {
  private final SnapshotStore<K, V> store;

  protected WholeMap(SnapshotStore<K, V> store) {
    super(store);
    this.store = store;
  }

  public final int rank(K key) {
    return store.rank(key);
  }

  public final Map.Entry<K, V> entryAt(int index) {
    return store.entryAt(index);
  }

  public final void close() {
    store.close();
  }
}
