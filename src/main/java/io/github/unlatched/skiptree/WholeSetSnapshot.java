package io.github.unlatched.skiptree;

import io.github.unlatched.internal.snapshots.ReadOnlySet;
import io.github.unlatched.internal.snapshots.SnapshotStore;

/** The snapshot of a set: its read-only view, with what only the whole offers. */
final class WholeSetSnapshot<E> extends ReadOnlySet<E> implements SetSnapshot<E> {
  WholeSetSnapshot(SnapshotStore<E, Boolean> store) {
    super(store);
  }

  @Override
  public int rank(E element) {
    return rankInWhole(element);
  }

  @Override
  public E elementAt(int index) {
    return elementOfWhole(index);
  }

  @Override
  public void close() {
    release();
  }
}
