package io.github.unlatched.resizable;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.Cell;
import io.github.unlatched.internal.hashed.CellIterator;
import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HelpedStore;
import io.github.unlatched.internal.hashed.ListRuns;
import io.github.unlatched.internal.hashed.Remap;
import io.github.unlatched.internal.hashed.Runs;
import io.github.unlatched.internal.hashed.SlotScan;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.internal.helping.Request;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Slots;
import io.github.unlatched.internal.views.Projection;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The hash table of Liu, Zhang and Spear. An update replaces one bucket by a CAS; a resize only
 * installs an empty {@link Table}, which the calls that follow fill.
 *
 * <p>{@code docs/design/resizable-hash.md} gives the invariants and the arguments for them.
 */
class ResizableStore<K, V> extends HelpedStore<K, V> {
  private static final int MAX_SLOTS = 1 << 30;

  /** A table that has been cleared shrinks by this much, and not just by half. */
  private static final int STEEPEST_SHRINK = 8;

  /** How many entries a call migrates, in a table that is full. */
  private static final int ENTRIES_TO_A_SWEEP = 16;

  private static final VarHandle HEAD = Handles.field(MethodHandles.lookup(), "head", Table.class);

  static {
    Handles.initialize(Fork.class); // Loading it takes memory, and clear must do without.
  }

  final Buckets buckets;
  private final Runs runs;
  volatile Table head = Table.NONE;

  /** The length of the first table, which it keeps until it has been a quarter full. */
  private volatile int reserved;

  ResizableStore(
      Buckets buckets, int expectedSize, @Nullable Announcements announcements, int patience) {
    super(announcements, patience);
    this.buckets = buckets;
    this.runs = buckets.runs;
    this.reserved = buckets.slotsFor(expectedSize);
  }

  static <K, V> ResizableStore<K, V> create(Buckets buckets, int expectedSize, boolean waitFree) {
    Announcements announcements = waitFree ? new Announcements() : null;
    return new ResizableStore<>(buckets, expectedSize, announcements, Announcements.PATIENCE);
  }

  @Override
  @SuppressWarnings("unchecked") // Buckets hold values of V.
  protected final @Nullable V find(Object key) {
    int hash = hashOf(key);
    Table table = head;
    if (table.predecessor() == null) {
      Object content = Slots.read(table.slots, hash & table.mask());
      if (content instanceof Cell) {
        return (V) ((Cell) content).get(hash, key);
      } else if (content == null || content == Buckets.EMPTY) {
        return null;
      } else if (content instanceof Object[]) {
        return (V) runs.get(content, hash, key);
      }
    }
    return find(hash, key);
  }

  /** Looks a key up whatever the state of its slot. */
  @SuppressWarnings("unchecked") // Buckets hold values of V.
  private @Nullable V find(int hash, Object key) {
    for (int tries = 1; ; tries++) {
      Object bucket = helpedHead().bucketOf(hash);
      if (bucket != Table.MOVED) {
        Object run = Buckets.runOf(bucket, hash);
        return run == null ? null : (V) runs.get(run, hash, key);
      } else if (isStarving(tries)) {
        return update(hash, key, null, null);
      }
    }
  }

  /** Readers migrate too, or a map that is only read would stay in two tables for ever. */
  final Table helpedHead() {
    if (head.predecessor() != null) {
      afterUpdate(0, 0);
    }
    return head;
  }

  @Override
  protected final @Nullable Object attempt(
      int hash,
      Object key,
      @Nullable Object expected,
      @Nullable Object value,
      @Nullable Request request) {
    Table table = head;
    int slot = hash & table.mask();
    Object bucket = table.open(slot, buckets);
    if (!buckets.isBucket(bucket)) {
      return getPast(table, slot, bucket, writes(expected, null, value));
    } else if (key == EVERY_KEY) {
      Emptied result = new Emptied(buckets.count(bucket), table.mask());
      return result.entries == 0
          ? result
          : commit(table.slots, slot, bucket, Buckets.EMPTY, result, request);
    }
    Object run = Buckets.runOf(bucket, hash);
    int index = runs.indexOf(run, hash, key);
    Object current = runs.valueOf(run, index, key);
    if (!writes(expected, current, value)) {
      return unchanged(table.slots, slot, bucket, expected, current);
    }
    Object edited = buckets.with(bucket, run, index, hash, key, value);
    return commit(table.slots, slot, bucket, edited, current, request);
  }

  /** Ends an attempt that has found no bucket in its slot. */
  private @Nullable Object getPast(
      Table table, int slot, @Nullable Object content, boolean wouldInsert) {
    if (table != Table.NONE) {
      Proposal.settled(content, table.slots, slot);
    } else if (wouldInsert) {
      HEAD.compareAndSet(this, table, new Table(reserved, null));
    } else {
      return null;
    }
    return RETRY;
  }

  @Override
  @SuppressWarnings("unchecked") // Buckets hold values of V.
  protected final @Nullable V remap(K key, Remap how, Object function, @Nullable V given) {
    int hash = hashOf(key);
    Table table = helpedHead();
    int slot = hash & table.mask();
    Object bucket = table.open(slot, buckets);
    if (!buckets.isBucket(bucket)) {
      return remapSlowly(hash, key, how, function, given);
    }
    Object run = Buckets.runOf(bucket, hash);
    int index = runs.indexOf(run, hash, key);
    V current = (V) runs.valueOf(run, index, key);
    if (how.keeps(current)) {
      return current;
    } else if (!Slots.stillHas(table.slots, slot, bucket)) {
      return remapSlowly(hash, key, how, function, given); // A key that left may have misled it.
    }
    V made = how.apply(function, key, current, given);
    if (current == null && made == null) {
      return null;
    }
    // The function may have removed a colliding key, which must then not be compared again.
    return Slots.stillHas(table.slots, slot, bucket)
            && tryWrite(
                table.slots,
                slot,
                bucket,
                buckets.with(bucket, run, index, hash, key, made),
                hash,
                growth(current, made))
        ? made
        : finishRemap(hash, key, how, function, given, current, made);
  }

  @Override
  protected final void tidy(int hash, int growth, long reached) {
    Table table = head;
    if (growth != 0
        && table.predecessor() == null
        && isTimeToCount(reached, table.slots.length >> 4, capacityOf(table))
        && resize(table, growth, 2)) {
      table = head;
    }
    Table old = table.predecessor();
    if (old != null) {
      table.sweep(old, (int) Math.ceil(ENTRIES_TO_A_SWEEP / Math.max(1, buckets.maxLoad)), buckets);
    }
  }

  private long capacityOf(Table table) {
    return (long) (buckets.maxLoad * table.slots.length);
  }

  /**
   * Starts to double or shrink a complete table, if it is too full or too empty. A large one takes
   * long to allocate, so others leave that to the first, until they find it a quarter overdue.
   */
  private boolean resize(Table table, int direction, int shrinkage) {
    int length = table.slots.length;
    long count = counter.count();
    long capacity = capacityOf(table);
    if (4 * count >= capacity && reserved > buckets.fewestSlots) {
      reserved = buckets.fewestSlots; // Written once, since every call reads this cache line.
    }
    int quarters = table.isClaimed ? 5 : 4;
    boolean isDue =
        direction > 0
            ? 4 * count > quarters * capacity && length < MAX_SLOTS
            : quarters * count < capacity && length > reserved;
    if (isDue) {
      table.isClaimed = true;
      int shorter = Math.max(reserved, length / shrinkage);
      HEAD.compareAndSet(this, table, new Table(direction > 0 ? 2 * length : shorter, table));
    }
    return isDue;
  }

  @Override
  public final void clear() {
    Table table = head;
    if (table == Table.NONE) {
      return;
    } else if (!tryWipe(table)) {
      removeAll(0, 0);
    }
    endRespite();
    try {
      shrink();
    } catch (Throwable failure) {
      giveUp(failure);
    }
  }

  /** Tries once to empty each slot of a table, with no memory, and tells whether it did. */
  private boolean tryWipe(Table table) {
    Table old = table.predecessor();
    boolean isEmpty = true;
    for (int slot = 0; slot < table.slots.length; slot++) {
      helpOthers();
      if (old != null && Slots.read(table.slots, slot) == null) {
        counter.addSparingly(-table.tryFillWithNothing(old, slot, buckets));
      }
      Object content = Slots.read(table.slots, slot);
      if (content == null || content == Buckets.EMPTY) {
        isEmpty &= content != null || old == null;
      } else if (buckets.isBucket(content)
          && Slots.replace(table.slots, slot, content, Buckets.EMPTY)) { // Linearization point.
        counter.addSparingly(-buckets.count(content));
      } else {
        isEmpty = false;
      }
    }
    if (isEmpty) {
      table.dropPredecessor();
    }
    return isEmpty;
  }

  /** Removes the hashes that have a residue under a mask, by one update for each bucket. */
  private void removeAll(int residue, int mask) {
    Emptied bucket = (Emptied) requireNonNull(emptySlot(residue));
    counter.addSparingly(-bucket.entries);
    for (int bit = mask + 1; bit <= bucket.mask; bit <<= 1) {
      removeAll(residue | bit, 2 * bit - 1);
    }
  }

  /** Shrinks the table until it fits its entries, since no update may follow to do so. */
  private void shrink() {
    for (int halvings = Integer.bitCount(head.mask()); halvings >= 0; halvings--) {
      helpOthers();
      Table table = head;
      Table old = table.predecessor();
      if (old != null) {
        table.sweep(old, table.slots.length, buckets); // Both passes, whole.
      }
      if (!resize(table, -1, isEmpty() ? STEEPEST_SHRINK : 2)) {
        return;
      }
    }
  }

  @Override
  protected final HashCursor<K, V> newCursor() {
    Table table = head;
    return new BucketCursor<>(this, table, new SlotScan(table.slots));
  }

  @Override
  public final <T> Iterator<T> iterator(Projection<K, V, T> projection) {
    Table table = head;
    boolean isFlat = runs instanceof ListRuns && table.predecessor() == null;
    BucketCursor<K, V> cursor = new BucketCursor<>(this, table, new SlotScan(table.slots));
    return new CellIterator<>(this, projection, cursor, isFlat, Buckets.EMPTY);
  }

  /** How many entries a bucket lost, and the bits of a hash that chose it. */
  private static final class Emptied {
    final long entries;
    final int mask;

    Emptied(long entries, int mask) {
      this.entries = entries;
      this.mask = mask;
    }
  }
}
