package io.github.unlatched.resizable;

import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Slots;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One size of the table: the paper's HNode. It starts with no buckets, and takes them from its
 * predecessor, which is half as long or longer, a <em>unit</em> at a time: one bucket that splits
 * in two, or some that merge.
 *
 * <pre>
 *   slot:  null  ->  bucket  ->  bucket ...  ->  Frozen  ->  MOVED
 *    nothing here yet   replaced by updates      taken by the next table
 * </pre>
 *
 * <p>Any thread may take any step of a unit's migration:
 *
 * <ol>
 *   <li>Freeze the old buckets. An empty one is marked as moved at once.
 *   <li>Put each new bucket that has entries into its slot, if that is still null.
 *   <li>Mark the old slots as moved, so that they keep no key that is later removed.
 * </ol>
 */
final class Table {
  /** Fills for good a slot that has nothing more to give to the next table. */
  static final Object MOVED = new Object();

  /** Stands in until a map's first entry. Its one slot is frozen, so nothing is written to it. */
  static final Table NONE = new Table(1, null);

  /** Checking a unit takes a read or two, so an update can check more than it would migrate. */
  private static final int CHECKS_FOR_A_UNIT = 2;

  private static final VarHandle DEALT = Handles.field(MethodHandles.lookup(), "dealt", int.class);
  private static final VarHandle SWEPT = Handles.field(MethodHandles.lookup(), "swept", int.class);

  static {
    Frozen.tryFreeze(NONE.slots, 0, null);
  }

  final @Nullable Object[] slots;

  /** Whether some thread is making this table's successor. A hint, so races on it are harmless. */
  volatile boolean isClaimed;

  /** Null once every bucket is here. */
  private volatile @Nullable Table predecessor;

  /** The units below this one have each been taken by some thread, which may have stalled. */
  private volatile int dealt;

  /** The units below this one have all been migrated. */
  private volatile int swept;

  /** Makes a table that will take the buckets of a complete one or, given null, an empty one. */
  Table(int length, @Nullable Table predecessor) {
    this.slots = new Object[length];
    this.predecessor = predecessor;
  }

  /** Returns the low bits of a hash that choose its slot. */
  int mask() {
    return slots.length - 1;
  }

  @Nullable Table predecessor() {
    return predecessor;
  }

  /** May be called once no slot is null. */
  void dropPredecessor() {
    predecessor = null;
  }

  /** Returns a hash's bucket as it was at some instant, or {@link #MOVED} if that has gone on. */
  @Nullable Object bucketOf(int hash) {
    Table old = predecessor; // First, or the bucket could come over between the two reads.
    Object content = Slots.read(slots, hash & mask());
    if (content == null && old != null) {
      content = Slots.read(old.slots, hash & old.mask());
      if (content == MOVED) {
        content = Slots.read(slots, hash & mask());
      }
    }
    return Frozen.thaw(content);
  }

  /** Reads a slot for a writer, having brought its bucket over if need be. */
  @Nullable Object open(int slot, Buckets buckets) {
    Table old = predecessor; // Likewise.
    Object content = Slots.read(slots, slot);
    if (content != null || old == null) {
      return content;
    }
    migrateUnit(old, slot & old.mask(), buckets);
    return Slots.read(slots, slot);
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
    if (first < total && units < total) {
      return; // Only a small table is migrated and checked in one call.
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
    for (int source = slot & old.mask(); source < old.slots.length; source += slots.length) {
      Object content = Slots.read(old.slots, source);
      if (content instanceof Frozen) {
        frozen += buckets.count(Frozen.thaw(content), slot, mask());
      } else if (buckets.isBucket(content) && Slots.replace(old.slots, source, content, MOVED)) {
        removed += buckets.count(content); // After the linearization point.
      } else if (content != MOVED) {
        return removed;
      }
    }
    return Slots.replace(slots, slot, null, Buckets.EMPTY) ? removed + frozen : removed;
  }

  private void migrateUnits(Table old, int start, int end, Buckets buckets) {
    for (int unit = start; unit < end; unit++) {
      migrateUnit(old, unit, buckets);
    }
  }

  private void migrateUnit(Table old, int unit, Buckets buckets) {
    if (old.slots.length < slots.length) {
      Object bucket = old.freeze(unit);
      if (bucket != null) {
        int twin = unit + old.slots.length;
        fill(unit, buckets.select(bucket, unit, mask()));
        fill(twin, buckets.select(bucket, twin, mask()));
        Slots.write(old.slots, unit, MOVED);
      }
      return;
    }
    // If any has moved with its entries, the slot is no longer null.
    Object merged = old.freezeAll(unit, slots.length, buckets);
    if (merged != null) {
      fill(unit, merged);
      for (int source = unit; source < old.slots.length; source += slots.length) {
        if (Slots.read(old.slots, source) != MOVED) {
          Slots.write(old.slots, source, MOVED);
        }
      }
    }
  }

  /** Freezes the slots that have a residue below a bit, and returns their entries or null. */
  private @Nullable Object freezeAll(int residue, int bit, Buckets buckets) {
    if (bit == slots.length) {
      return freeze(residue);
    }
    Object zero = freezeAll(residue, 2 * bit, buckets);
    return buckets.merge(bit, residue, zero, freezeAll(residue | bit, 2 * bit, buckets));
  }

  private void fill(int slot, @Nullable Object bucket) {
    if (bucket != null) {
      Slots.replace(slots, slot, null, bucket);
    }
  }

  /**
   * Returns a slot's final bucket, or null if it has none to give. Only attempts that began before
   * this table had a successor can still change the slot, so the retries are bounded.
   */
  private @Nullable Object freeze(int slot) {
    for (; ; ) {
      Object content = Slots.read(slots, slot);
      if (content == null || content == Buckets.EMPTY) {
        if (Slots.replace(slots, slot, content, MOVED)) {
          return null;
        }
      } else if (content == MOVED) {
        return null;
      } else if (Frozen.tryFreeze(slots, slot, content)) {
        return Frozen.thaw(content);
      }
    }
  }
}
