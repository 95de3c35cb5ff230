package io.github.unlatched.waitfree;

import io.github.unlatched.internal.hashed.Cell;
import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.RunCursor;
import io.github.unlatched.internal.hashed.SlotScan;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the spines depth first. It stays in one that is rebuilt meanwhile, since that has
 * every key that it had when it was frozen.
 */
final class SpineCursor<K, V> extends RunCursor<K, V> {
  private final WaitFreeStore<K, V> store;

  SpineCursor(WaitFreeStore<K, V> store, SlotScan scan) {
    super(Spines.RUNS, scan);
    this.store = store;
  }

  @Override
  protected HashCursor<K, V> over(SlotScan part) {
    return new SpineCursor<>(store, part);
  }

  @Override
  protected @Nullable Object nextRun() {
    while (nextSlot()) {
      Object found = Slots.read(scan.slots, slot);
      found = found instanceof Cell ? found : Frozen.thaw(found);
      if (found instanceof Cell) {
        content = found;
        return found;
      } else if (found != null) {
        scan = scan.below(slot, (Object[]) found);
      }
    }
    return null;
  }

  @Override
  protected @Nullable Object runOf(int hash) {
    return store.runOf(hash);
  }
}
