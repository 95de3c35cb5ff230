package io.github.unlatched.skiptree;

import io.github.unlatched.internal.snapshots.ReadOnlyMap;
import io.github.unlatched.internal.snapshots.SnapshotStore;
import java.util.Map;

/** The snapshot of a map: its read-only view, with what only the whole offers. */
final class WholeMapSnapshot<K, V> extends ReadOnlyMap<K, V> implements MapSnapshot<K, V> {
  WholeMapSnapshot(SnapshotStore<K, V> store) {
    super(store);
  }

  @Override
  public int rank(K key) {
    return rankInWhole(key);
  }

  @Override
  public Map.Entry<K, V> entryAt(int index) {
    return entryOfWhole(index);
  }

  @Override
  public void close() {
    release();
  }
}
