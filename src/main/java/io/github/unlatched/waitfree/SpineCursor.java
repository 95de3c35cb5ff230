package io.github.unlatched.waitfree;

import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * Reads each slot when it gets there. After a spine's end it goes back to the widest one on its
 * way. After the end of that, or at a frozen slot, it starts from the root.
 */
final class SpineCursor<K, V> extends HashCursor<K, V> {
  private final WaitFreeStore<K, V> store;

  /** The widest spine, the bits that it and those above it consume, and the position after it. */
  private @Nullable Object[] base;

  private int baseConsumed;
  private long baseEnd;

  /** The same of the spine of the last slot read. */
  private @Nullable Object[] spine;

  private int consumed;
  private long spineEnd;

  private int slot;
  private @Nullable DataNode node;
  private int hash;

  SpineCursor(WaitFreeStore<K, V> store, long start, long end) {
    super(start, end);
    this.store = store;
    this.base = store.root;
    this.spine = store.root;
  }

  @Override
  protected HashCursor<K, V> part(long start, long end) {
    return new SpineCursor<>(store, start, end);
  }

  @Override
  protected boolean nextCell() {
    while (position < end) {
      long start = position;
      DataNode found = readSlot();
      // After a fold, a slot may also cover positions that were passed.
      DataNode entry = found == null ? null : found.entryFrom(start);
      if (entry != null && Integer.toUnsignedLong(entry.hash) < end) {
        node = found;
        hash = entry.hash;
        position = entry == found ? position : Integer.toUnsignedLong(hash) + 1;
        enter(entry.key, entry.value, entry.value);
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
    DataNode later = store.entryOf(hash);
    return later == null ? null : valueIn(later.key, later.value, key, stored);
  }

  /** Returns the next node in the spine of the position, or null, and moves past its slot. */
  private @Nullable DataNode readSlot() {
    if (position >= spineEnd) {
      spine = base;
      consumed = baseConsumed;
      spineEnd = baseEnd;
    }
    Object content = position < spineEnd ? readPastEmptySlots() : null;
    if (position >= spineEnd || content instanceof Frozen) {
      content = store.root;
      consumed = 0;
      baseEnd = 0;
    }
    for (content = Frozen.thaw(content); content instanceof Object[]; ) {
      spine = (Object[]) content;
      spineEnd = HashedStore.endOfSlot(position, consumed);
      consumed += Widths.bitsOf(spine);
      if (baseEnd == 0 || spine.length >= base.length) {
        base = spine;
        baseConsumed = consumed;
        baseEnd = spineEnd;
      }
      content = Frozen.thaw(readPastEmptySlots());
    }
    position = HashedStore.endOfSlot(position | (store.spines.neighbours - 1), consumed);
    return (DataNode) content;
  }

  private @Nullable Object readPastEmptySlots() {
    @Nullable Object[] slots = spine;
    long span = HashedStore.endOfSlot(0, consumed);
    int last = span < store.spines.neighbours ? 0 : slots.length - 1;
    int first = HashedStore.slotOf(store.placeOf((int) position), consumed, slots);
    int index = first;
    Object content = Slots.read(slots, index);
    while (content == null && index < last) {
      content = Slots.read(slots, ++index);
    }
    slot = index;
    position = index == first ? position : (position & -span) + (index - first) * span;
    return content;
  }
}
