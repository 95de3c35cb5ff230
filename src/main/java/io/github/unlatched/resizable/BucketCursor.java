package io.github.unlatched.resizable;

import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.RunCursor;
import io.github.unlatched.internal.hashed.SlotScan;
import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * Visits the classes of hashes modulo the length of the table that it started in. A key is in one
 * class whatever resizes happen, and each class is read once, from the buckets that hold it then.
 */
final class BucketCursor<K, V> extends RunCursor<K, V> {
  private final ResizableStore<K, V> store;
  private final Table table;

  private @Nullable Part parts;

  BucketCursor(ResizableStore<K, V> store, Table table, SlotScan scan) {
    super(store.buckets.runs, scan);
    this.store = store;
    this.table = table;
  }

  @Override
  protected HashCursor<K, V> over(SlotScan part) {
    return new BucketCursor<>(store, table, part);
  }

  @Override
  protected boolean hasNestedSlots() {
    return false;
  }

  @Override
  protected boolean seemsEmpty(@Nullable Object[] slots, int index) {
    Object bucket = table.bucketOf(index);
    return bucket != Table.MOVED && store.buckets.count(bucket, index, table.mask()) == 0;
  }

  @Override
  protected @Nullable Object nextRun() {
    for (; ; ) {
      Object bucket;
      if (parts != null) {
        bucket = read(parts);
      } else {
        // Null says that a class is empty only once every bucket has come over.
        slot = scan.next(table.predecessor() == null);
        if (slot < 0) {
          return null;
        }
        bucket = Slots.read(table.slots, slot);
        content = bucket;
        if (runs.isRun(bucket)) {
          return bucket;
        } else if (bucket == Buckets.EMPTY) {
          continue;
        }
        bucket = bucket instanceof Fork ? bucket : readClass(slot, table.mask());
      }
      if (bucket != null) {
        return firstRunOf(bucket);
      }
    }
  }

  @Override
  protected @Nullable Object runOf(int hash) {
    for (; ; ) {
      Object bucket = store.head.bucketOf(hash);
      if (bucket != Table.MOVED) {
        return Buckets.runOf(bucket, hash);
      }
    }
  }

  private Object firstRunOf(Object bucket) {
    Object first = bucket;
    for (; first instanceof Fork; first = ((Fork) first).zero) {
      parts = new Part(((Fork) first).one, 0, 0, parts);
    }
    return first;
  }

  private @Nullable Object read(Part part) {
    parts = part.next;
    return part.bucket != null ? part.bucket : readClass(part.residue, part.mask);
  }

  /** Returns as much of a class as one bucket holds, and leaves the rest as parts. */
  private @Nullable Object readClass(int residue, int classMask) {
    content = this; // No slot holds that, so each key will be looked up.
    for (int mask = classMask; ; ) {
      Table head = store.helpedHead();
      Table old = head.predecessor();
      for (int finest = head.mask() | (old == null ? 0 : old.mask()); mask < finest; ) {
        int bit = mask + 1;
        mask |= bit;
        parts = new Part(null, residue | bit, mask, parts);
      }
      Object bucket = head.bucketOf(residue);
      if (bucket != Table.MOVED) {
        return store.buckets.select(bucket, residue, mask);
      }
    }
  }

  /** A stack of what is left of the current class: sides of forks, or classes within it. */
  private static final class Part {
    final @Nullable Object bucket;
    final int residue;
    final int mask;
    final @Nullable Part next;

    Part(@Nullable Object bucket, int residue, int mask, @Nullable Part next) {
      this.bucket = bucket;
      this.residue = residue;
      this.mask = mask;
      this.next = next;
    }
  }
}
