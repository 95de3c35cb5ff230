package io.github.unlatched.internal.snapshots;

/** The snapshot of a set: its read-only view, with what only the whole offers. */
public class WholeSet<E> extends ReadOnlySet<E> {
  private final SnapshotStore<E, Boolean> store;

  protected WholeSet(SnapshotStore<E, Boolean> store) {
    super(store);
    this.store = store;
  }

  public final int rank(E element) {
    return store.rank(element);
  }

  public final E elementAt(int index) {
    return store.entryAt(index).getKey();
  }

  public final void close() {
    store.close();
  }
}
