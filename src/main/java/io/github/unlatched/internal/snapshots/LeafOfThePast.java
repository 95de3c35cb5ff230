package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.ordered.Holder;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.tree.Page;
import org.jspecify.annotations.Nullable;

/** A page as a snapshot shows it, however it was found. */
abstract class LeafOfThePast extends Holder {
  final SnapshotStore<?, ?> store;
  final Page page;

  /** Where the search or step that made this read has arrived. */
  int slot;

  LeafOfThePast(SnapshotStore<?, ?> store, Page page) {
    this.store = store;
    this.page = page;
  }

  /** Reads the next page to the right (1) or the left (-1), if there is one. */
  abstract @Nullable LeafOfThePast neighbour(int step);

  @Override
  public final Run run() {
    return page;
  }

  @Override
  protected final boolean hasElsewhere(Run run) {
    store.checkOpen();
    return true;
  }

  @Override
  public final @Nullable Holder beside(Run run, int step) {
    store.checkOpen();
    LeafOfThePast read = neighbour(step);
    return read == null || read.page.size() == 0 ? null : read;
  }

  @Override
  public final boolean tryRemove(Run run, int start, int end) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public final boolean tryReplace(Run run, int oldSlot, Object value) {
    throw SnapshotStore.readOnly();
  }
}
