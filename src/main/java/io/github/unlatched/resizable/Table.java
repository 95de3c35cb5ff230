package io.github.unlatched.resizable;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Slots;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One size of the table: the paper's HNode. It starts with no buckets, and takes them from its
 * predecessor, which is half or twice as long, a <em>unit</em> at a time: one bucket that splits in
 * two, or two that merge.
 *
 * <pre>
 *   slot:  null  ->  bucket  ->  bucket ...  ->  Frozen  ->  MOVED
 *       not yet here     replaced by updates      taken by the next table
 * </pre>
 *
 * <p>Any thread may take any step of a unit's migration:
 *
 * <ol>
 *   <li>Freeze the old buckets.
 *   <li>Put each new bucket into its slot, if that is still null.
 *   <li>Mark the old slots as moved, so that they keep no key that is later removed.
 * </ol>
 */
final class Table {
  static final Object MOVED = new Object();

  /** Checking a unit takes a read or two, so an update can check more than it would migrate. */
  private static final int CHECKS_FOR_A_UNIT = 4;

  private static final int BITS_WITH_HINTS = 12;

  private static final VarHandle DEALT = Handles.field(MethodHandles.lookup(), "dealt", int.class);
  private static final VarHandle SWEPT = Handles.field(MethodHandles.lookup(), "swept", int.class);

  /** Empties a slot and freezes it, in one step and with no memory. */
  private static final @Nullable Object FROZEN_EMPTY = frozen(Buckets.EMPTY);

  final @Nullable Object[] slots;

  /**
   * The hashes of a recent bucket of each slot, so that those and the bucket miss the cache at once
   * and not in turn. A reader checks them against the bucket, so races on them are harmless. Null
   * in a table that is small enough to stay in the cache.
   */
  private final int @Nullable [] @Nullable [] hints;

  /** The leading bits of a hash that choose its slot. */
  final int bits;

  /** Null once every bucket is here. */
  private volatile @Nullable Table predecessor;

  /** The units below this one have each been taken by some thread, which may have stalled. */
  private volatile int dealt;

  /** The units below this one have all been migrated. */
  private volatile int swept;

  /** Makes a table that will take the buckets of a complete one or, given null, an empty one. */
  Table(int bits, @Nullable Table predecessor) {
    this.bits = bits;
    this.slots = new Object[1 << bits];
    this.hints = bits < BITS_WITH_HINTS ? null : new int[1 << bits][];
    if (predecessor == null) {
      Arrays.fill(slots, Buckets.EMPTY);
    }
    this.predecessor = predecessor;
  }

  int slotOf(int hash) {
    return HashedStore.slotOf(hash, bits, slots);
  }

  /** Returns the position of the first hash in a slot. */
  long startOf(int slot) {
    return (long) slot << (Integer.SIZE - bits);
  }

  @Nullable Table predecessor() {
    return predecessor;
  }

  /** May be called once no slot is null. */
  void dropPredecessor() {
    predecessor = null;
  }

  /** Returns the index of a hash in a bucket that was read for it, or -1. */
  int indexOf(Object[] bucket, int hash) {
    int[] hint = hints == null ? null : hints[slotOf(hash)];
    if (hint != null) {
      int index = Buckets.indexOf(hint, hash);
      if (hint == bucket[0]) {
        return index;
      }
    }
    return Buckets.indexOf(Buckets.hashes(bucket), hash);
  }

  void hint(int slot, Object[] bucket) {
    if (hints != null) {
      hints[slot] = Buckets.hashes(bucket);
    }
  }

  /** Makes sure that a slot is no longer null. */
  void migrate(int slot, Buckets buckets) {
    Table old = predecessor;
    if (old != null) {
      migrateUnit(old, old.bits < bits ? slot >> 1 : slot, buckets);
    }
  }

  /**
   * Migrates a few units that no other thread has taken. Once all are taken it checks them in turn,
   * for any that were left, and lets go of the predecessor after the last.
   */
  void sweep(Table old, int units, Buckets buckets) {
    int total = Math.min(slots.length, old.slots.length);
    int first = dealt;
    int limit = Math.min(total, first + units);
    if (first < total && DEALT.compareAndSet(this, first, limit)) {
      migrateUnits(old, first, limit, buckets);
    }
    if (limit < total) {
      return;
    }
    int start = swept;
    int end = (int) Math.min(total, start + (long) CHECKS_FOR_A_UNIT * units);
    migrateUnits(old, start, end, buckets);
    if (end == total) {
      predecessor = null;
    } else {
      SWEPT.compareAndSet(this, start, end); // A loser's work has been recorded by the winner.
    }
  }

  /**
   * Tries once to migrate a slot without its entries, which takes no memory. Returns how many that
   * removed.
   */
  long tryFillWithNothing(Table old, int slot, Buckets buckets) {
    long removed = 0;
    long frozen = 0;
    int last = old.slotOf((int) (startOf(slot + 1) - 1));
    for (int source = old.slotOf((int) startOf(slot)); source <= last; source++) {
      Object raw = Slots.read(old.slots, source);
      if (raw instanceof Frozen) {
        Object[] bucket = (Object[]) requireNonNull(Frozen.thaw(raw));
        frozen += buckets.count(bucket, startOf(slot), startOf(slot + 1));
      } else if (raw instanceof Object[] && Slots.replace(old.slots, source, raw, FROZEN_EMPTY)) {
        removed += buckets.count((Object[]) raw); // After the linearization point.
      } else {
        return removed;
      }
    }
    return Slots.replace(slots, slot, null, Buckets.EMPTY) ? removed + frozen : removed;
  }

  private static @Nullable Object frozen(Object[] bucket) {
    Object[] slot = {bucket};
    Frozen.tryFreeze(slot, 0, bucket);
    return slot[0];
  }

  private void migrateUnits(Table old, int start, int end, Buckets buckets) {
    for (int unit = start; unit < end; unit++) {
      migrateUnit(old, unit, buckets);
    }
  }

  private void migrateUnit(Table old, int unit, Buckets buckets) {
    if (old.bits < bits) {
      Object[] whole = old.freeze(unit);
      if (whole != null) {
        int middle = (int) startOf(2 * unit + 1);
        Object[] low = buckets.below(whole, middle);
        Object[] high = buckets.from(whole, middle);
        fill(2 * unit, low);
        fill(2 * unit + 1, high);
        Slots.write(old.slots, unit, MOVED);
      }
      return;
    }
    Object[] low = old.freeze(2 * unit);
    Object[] high = old.freeze(2 * unit + 1);
    if (low != null && high != null) {
      fill(unit, buckets.merge(low, high));
      Slots.write(old.slots, 2 * unit, MOVED);
      Slots.write(old.slots, 2 * unit + 1, MOVED);
    }
  }

  private void fill(int slot, Object[] bucket) {
    if (Slots.replace(slots, slot, null, bucket)) {
      hint(slot, bucket);
    }
  }

  /**
   * Returns a slot's final bucket, or null if that has moved. Only attempts that began before this
   * table had a successor can still change the slot, so the retries are bounded.
   */
  private Object @Nullable [] freeze(int slot) {
    for (; ; ) {
      Object raw = Slots.read(slots, slot);
      if (raw == MOVED) {
        return null;
      } else if (Frozen.tryFreeze(slots, slot, raw)) {
        return (Object[]) Frozen.thaw(raw);
      }
    }
  }
}
