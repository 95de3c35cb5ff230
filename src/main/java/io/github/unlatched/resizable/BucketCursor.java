package io.github.unlatched.resizable;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/** Goes through a bucket while that stays in its slot, and else finds its position again. */
final class BucketCursor<K, V> extends HashCursor<K, V> {
  private final ResizableStore<K, V> store;

  private @Nullable Object[] slots = Buckets.EMPTY;
  private int slot;
  private Object[] bucket = Buckets.EMPTY;
  private int[] hashes = Buckets.hashes(bucket);
  private long bucketEnd;

  /** The position of hash 0 on the bucket's lap. */
  private long lap;

  /** The index of the next cell. */
  private int index;

  BucketCursor(ResizableStore<K, V> store, long start, long end) {
    super(start, end);
    this.store = store;
  }

  @Override
  protected HashCursor<K, V> part(long start, long end) {
    return new BucketCursor<>(store, start, end);
  }

  @Override
  protected boolean nextCell() {
    if (!isCurrent()) {
      locate();
    }
    while (index == hashes.length && position < end) {
      position = bucketEnd;
      locate();
    }
    if (position >= end || lap + Integer.toUnsignedLong(hashes[index]) >= end) {
      position = end;
      return false;
    }
    position = lap + Integer.toUnsignedLong(hashes[index]) + 1;
    Object value = store.buckets.value(bucket, index);
    Object key = store.buckets.key(bucket, index++);
    value = Buckets.areCollisions(key, value) ? null : value;
    enter(key, value, value);
    return true;
  }

  @Override
  protected @Nullable Object valueNow(Object key, Object stored) {
    if (isCurrent()) {
      return stored;
    }
    int hash = hashes[index - 1];
    Object[] later = ResizableStore.bucketOf(store.head, hash);
    if (later == null) {
      return stored; // It is moving, which takes another thread.
    }
    int found = Buckets.indexOf(Buckets.hashes(later), hash);
    return found < 0
        ? null
        : valueIn(store.buckets.key(later, found), store.buckets.value(later, found), key, stored);
  }

  private boolean isCurrent() {
    return Slots.read(slots, slot) == bucket;
  }

  /** Reads the bucket of the position, unless that is the end. */
  private void locate() {
    while (position < end) {
      Table table = store.head;
      if (Slots.read(table.slots, table.slotOf((int) position)) == null) {
        table = requireNonNullElse(table.predecessor(), table);
      }
      int place = table.slotOf((int) position);
      Object raw = Slots.read(table.slots, place);
      if (raw != Table.MOVED) {
        slots = table.slots;
        slot = place;
        bucket = (Object[]) requireNonNull(Frozen.thaw(raw));
        hashes = Buckets.hashes(bucket);
        lap = position & HashedStore.END;
        bucketEnd = lap + table.startOf(place + 1);
        index =
            position == lap + table.startOf(place) ? 0 : Buckets.countBelow(hashes, (int) position);
        return;
      }
    }
  }
}
