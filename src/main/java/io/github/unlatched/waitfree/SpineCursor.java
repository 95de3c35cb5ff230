package io.github.unlatched.waitfree;

import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/** Reads each slot when it gets there. After a spine's end or fold it starts from the root. */
final class SpineCursor<K, V> extends HashCursor<K, V> {
  private final WaitFreeStore<K, V> store;

  /** The spine of the last slot read, and the bits that it and those above it consume. */
  private @Nullable Object[] spine;

  private int consumed;
  private int slot = -1;

  /** The current cell. */
  private @Nullable DataNode node;

  SpineCursor(WaitFreeStore<K, V> store, long start, long end) {
    super(start, end);
    this.store = store;
    this.spine = store.root;
    this.consumed = store.rootBits;
  }

  @Override
  protected boolean nextCell() {
    while (position < end) {
      long start = position;
      DataNode found = readSlot();
      position = HashedStore.endOfSlot(start, consumed);
      // After a fold, a slot may also cover positions that were passed.
      if (found != null && isBetween(found.hash, start, end)) {
        node = found;
        enter(found.key, found.value, found.value);
        return true;
      }
    }
    node = null;
    return false;
  }

  @Override
  protected @Nullable Object valueNow(Object key, Object stored) {
    if (node == null || Slots.read(spine, slot) == node) {
      return stored;
    }
    DataNode later = store.nodeOnPath(node.hash);
    return later == null ? null : valueIn(later.key, later.value, key, stored);
  }

  /** Returns the node in the slot of the position. */
  private @Nullable DataNode readSlot() {
    int next = HashedStore.slotOf((int) position, consumed, spine);
    Object content = next > slot ? Slots.read(spine, next) : store.root;
    if (content == store.root || content instanceof Frozen) {
      content = store.root;
      consumed = store.rootBits - store.spines.bits;
    } else if (content != null && !(content instanceof DataNode)) {
      content = Frozen.thaw(content);
    }
    while (content instanceof Object[]) {
      spine = (Object[]) content;
      consumed += store.spines.bits;
      next = HashedStore.slotOf((int) position, consumed, spine);
      content = Frozen.thaw(Slots.read(spine, next));
    }
    slot = next;
    return (DataNode) content;
  }

  private static boolean isBetween(int hash, long start, long end) {
    return Integer.toUnsignedLong(hash) >= start && Integer.toUnsignedLong(hash) < end;
  }
}
