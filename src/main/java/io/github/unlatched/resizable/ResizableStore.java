package io.github.unlatched.resizable;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HelpedStore;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.internal.helping.Request;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Slots;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The hash table of Liu, Zhang and Spear. An update replaces one bucket by a CAS; a resize only
 * installs an empty {@link Table}, which the updates that follow fill.
 *
 * <p>{@code docs/resizable-hash.md} gives the invariants and the arguments for them.
 */
class ResizableStore<K, V> extends HelpedStore<K, V> {
  /**
   * The mean entries in a bucket above which the table doubles. It halves below a quarter of that,
   * so either leaves it a factor of two from the other. Chosen with MapBenchmark and
   * MemoryBenchmark.
   */
  static final int DEFAULT_MAX_LOAD = 8;

  private static final int MAX_BITS = 30;

  /** A table of no more bits is too small to have a long bucket, and so keeps its order. */
  private static final int BITS_OF_A_FIXED_ORIGIN = 3;

  private static final int CANDIDATE_ORIGINS = 4;

  private static final VarHandle HEAD = Handles.field(MethodHandles.lookup(), "head", Table.class);

  final Buckets buckets;
  final int maxLoad;
  volatile Table head;

  /** Keeps a table that was given its size from shrinking while it is still being filled. */
  private volatile boolean isReserved;

  /** The hash at which traversals start. Any value will do, so races on it are harmless. */
  private volatile int origin;

  ResizableStore(
      Buckets buckets,
      int expectedSize,
      int maxLoad,
      int seed,
      @Nullable Announcements announcements,
      int patience) {
    super(seed, Integer.highestOneBit(maxLoad), announcements, patience); // A full bucket.
    this.buckets = buckets;
    this.maxLoad = maxLoad;
    this.head = new Table(bitsFor(expectedSize, maxLoad), null);
    this.isReserved = head.bits > 0;
  }

  /**
   * Makes a table with a seed of its own. With one seed for all, copying a table would bring the
   * keys in order of hash, and so all into the first few buckets.
   */
  static <K, V> ResizableStore<K, V> create(Buckets buckets, int expectedSize, boolean waitFree) {
    int seed = ThreadLocalRandom.current().nextInt();
    Announcements announcements = waitFree ? new Announcements() : null;
    return new ResizableStore<>(
        buckets, expectedSize, DEFAULT_MAX_LOAD, seed, announcements, Announcements.PATIENCE);
  }

  @Override
  @SuppressWarnings("unchecked") // Buckets hold values of V.
  protected final @Nullable V find(Object key) {
    int hash = hash(key);
    for (int tries = 1; ; tries++) {
      Table table = head;
      Object[] bucket = bucketOf(table, hash);
      if (bucket != null) {
        return (V) buckets.get(bucket, table.indexOf(bucket, hash), key);
      } else if (isStarving(tries)) {
        return update(key, null, null);
      }
    }
  }

  /** Returns a bucket as it was at some instant of the call, or null if it has moved on. */
  static Object @Nullable [] bucketOf(Table table, int hash) {
    Object raw = Slots.read(table.slots, table.slotOf(hash));
    if (raw instanceof Object[]) {
      return (Object[]) raw;
    } else if (raw == null) {
      Table old = table.predecessor();
      raw = old == null ? Table.MOVED : Slots.read(old.slots, old.slotOf(hash));
    }
    return raw == Table.MOVED ? null : (Object[]) Frozen.thaw(raw);
  }

  @Override
  protected final @Nullable Object attempt(
      int hash,
      Object key,
      @Nullable Object expected,
      @Nullable Object value,
      @Nullable Request request) {
    Table table = head;
    int slot = table.slotOf(hash);
    Object raw = Slots.read(table.slots, slot);
    if (!(raw instanceof Object[])) {
      if (raw == null) {
        table.migrate(slot, buckets);
      }
      Proposal.settled(raw, table.slots, slot);
      return RETRY;
    }
    Object[] bucket = (Object[]) raw;
    if (key == EVERY_KEY) {
      Emptied result = new Emptied(buckets.count(bucket), table.startOf(slot + 1));
      return result.entries == 0
          ? result
          : commit(table.slots, slot, bucket, Buckets.EMPTY, result, request);
    }
    int index = table.indexOf(bucket, hash);
    Object current = buckets.get(bucket, index, key);
    if (!writes(expected, current, value)) {
      // A key that has left the bucket may have been changed before it was compared.
      boolean hasCompared = index >= 0 && buckets.key(bucket, index) != key;
      return hasCompared && !Slots.stillHas(table.slots, slot, bucket)
          ? RETRY
          : unchanged(expected, current);
    }
    Object[] edited =
        current == null
            ? buckets.adding(bucket, index, hash, key, requireNonNull(value))
            : buckets.changing(bucket, index, key, value);
    if (edited[0] != bucket[0]) {
      table.hint(slot, edited);
    }
    return commit(table.slots, slot, bucket, edited, current, request);
  }

  @Override
  protected final void tidy(int hash, int growth, long reached) {
    Table table = head;
    if (growth < 0 && table.bits > BITS_OF_A_FIXED_ORIGIN) {
      moveOriginIfEvicted(table, hash);
    }
    Table old = table.predecessor();
    if (old != null) {
      table.sweep(old, maxLoad / 2, buckets);
    } else if (growth != 0 && isSampled(hash, table.slots.length >> 2)) {
      long count = counter.count();
      long capacity = (long) maxLoad * table.slots.length;
      if (isReserved) {
        if (4 * count >= capacity) { // Written once, since every call reads this cache line.
          isReserved = false;
        }
      } else if (growth > 0 && count > capacity && table.bits < MAX_BITS) {
        HEAD.compareAndSet(this, table, new Table(table.bits + 1, table));
      } else if (growth < 0 && 4 * count < capacity && table.bits > 0) {
        HEAD.compareAndSet(this, table, new Table(table.bits - 1, table));
      }
    }
  }

  /**
   * Evicting the first key, time after time, would leave the others in a few long buckets. So after
   * such a removal traversals start elsewhere, at the longest of a few buckets.
   */
  private void moveOriginIfEvicted(Table table, int hash) {
    int best = origin;
    if (table.slotOf(best) != table.slotOf(hash) && bucketOf(table, best) != Buckets.EMPTY) {
      return;
    }
    int longest = Buckets.EMPTY.length;
    int candidate = hash;
    for (int count = 0; count < CANDIDATE_ORIGINS; count++) {
      candidate = candidate * 0x2C92_77B5 + 0x9E37_79B9;
      Object[] bucket = bucketOf(table, candidate);
      if (bucket != null && bucket.length > longest) {
        longest = bucket.length;
        best = Buckets.hashes(bucket)[0];
      }
    }
    if (best != origin) { // Every call reads this cache line.
      origin = best;
    }
  }

  private long origin() {
    return Integer.toUnsignedLong(origin);
  }

  @Override
  public final void clear() {
    for (long position = tryWipe(head) ? END : 0; position < END; ) {
      Emptied bucket = (Emptied) requireNonNull(emptySlot((int) position));
      counter.addSparingly(-bucket.entries);
      position = bucket.end;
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
      Object raw = Slots.read(table.slots, slot);
      if (raw == Buckets.EMPTY) {
        continue;
      }
      if (raw instanceof Object[] && Slots.replace(table.slots, slot, raw, Buckets.EMPTY)) {
        counter.addSparingly(-buckets.count((Object[]) raw)); // After the linearization point.
        table.hint(slot, Buckets.EMPTY);
      } else {
        isEmpty = false;
      }
    }
    if (isEmpty) {
      table.dropPredecessor();
    }
    return isEmpty;
  }

  /** Halves the table until it fits its entries, since no update may follow to do so. */
  private void shrink() {
    for (int halvings = head.bits; halvings >= 0; halvings--) {
      helpOthers();
      Table table = head;
      Table old = table.predecessor();
      if (old != null) {
        table.sweep(old, table.slots.length, buckets); // Both passes, whole.
      }
      long capacity = (long) maxLoad * table.slots.length;
      if (isReserved || table.bits == 0 || 4 * counter.count() >= capacity) {
        return;
      }
      HEAD.compareAndSet(this, table, new Table(table.bits - 1, table));
    }
  }

  @Override
  protected final @Nullable V remap(
      K key,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function,
      boolean isOnlyIfAbsent) {
    V current = find(key);
    return current != null && isOnlyIfAbsent
        ? current
        : finishRemap(
            hash(key), key, function, isOnlyIfAbsent, current, function.apply(key, current));
  }

  @Override
  protected final HashCursor<K, V> newCursor() {
    long start = origin();
    return new BucketCursor<>(this, start, start + END);
  }

  /** How many entries a bucket lost, and the position after it. */
  private static final class Emptied {
    final long entries;
    final long end;

    Emptied(long entries, long end) {
      this.entries = entries;
      this.end = end;
    }
  }
}
