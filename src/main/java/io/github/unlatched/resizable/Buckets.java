package io.github.unlatched.resizable;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.hashed.ListRuns;
import io.github.unlatched.internal.hashed.Runs;
import org.jspecify.annotations.Nullable;

/**
 * A kind of freezable set, as plain sequential code. A bucket is immutable: one of the kind's
 * {@link Runs}, a {@link Fork} of two buckets, or empty. Each recursion here ends with the bits of
 * the hash.
 */
final class Buckets {
  /** The paper's LFList. At a load of 2, lookups in a large map would take twice as long. */
  static final Buckets LISTS = new Buckets(ListRuns.INSTANCE, 0.75, 8, 8);

  /** Its LFArrayOpt, at a load that spreads the cost of two arrays over several entries. */
  static final Buckets ARRAYS = new Buckets(ArrayRuns.OF_MAP, 8, 32, 1);

  static final Buckets KEY_ARRAYS = new Buckets(ArrayRuns.OF_SET, 8, 32, 1);

  /** Stands for null in a slot that has had a bucket, which a late migration must not refill. */
  static final Object EMPTY = new Object();

  /** More keys of one hash are worth searching by their order, if they have one. */
  private static final int MOST_OF_ONE_HASH = 8;

  final Runs runs;

  /**
   * The mean entries in a bucket above which the table doubles. It halves below a quarter of that,
   * so either leaves it a factor of two from the other.
   */
  final double maxLoad;

  final int longestRun;
  final int fewestSlots;

  Buckets(Runs runs, double maxLoad, int longestRun, int fewestSlots) {
    this.runs = runs;
    this.maxLoad = maxLoad;
    this.longestRun = longestRun;
    this.fewestSlots = fewestSlots;
  }

  /** Returns the length of a table that need not grow before it has a number of entries. */
  int slotsFor(int expectedSize) {
    return Math.max(fewestSlots, 1 << HashedStore.bitsFor(expectedSize, maxLoad));
  }

  /** Tells whether the content of a slot is a bucket, and not a sign of some change to it. */
  boolean isBucket(@Nullable Object content) {
    return runs.isRun(content) || content == null || content == EMPTY || content instanceof Fork;
  }

  /** Returns the run that a hash leads to, or null. */
  static @Nullable Object runOf(@Nullable Object bucket, int hash) {
    Object part = bucket == EMPTY ? null : bucket;
    while (part instanceof Fork) {
      part = ((Fork) part).sideOf(hash);
    }
    return part;
  }

  /**
   * Returns a slot's next content, in which a key has a value or, given null, is gone.
   *
   * @param index where {@link Runs#indexOf} found the key, in the run that its hash leads to
   */
  Object with(
      @Nullable Object bucket,
      @Nullable Object run,
      int index,
      int hash,
      Object key,
      @Nullable Object value) {
    Object edited = runs.with(run, index, hash, key, value);
    if (~index >= Math.min(longestRun, MOST_OF_ONE_HASH)) {
      edited = shorten(requireNonNull(edited));
    }
    if (bucket instanceof Fork) {
      edited = graft(bucket, hash, edited);
    }
    return edited == null ? EMPTY : edited;
  }

  /** Returns the entries whose hashes have a residue under a mask of low bits, or null. */
  @Nullable Object select(@Nullable Object bucket, int residue, int mask) {
    Object part = bucket == EMPTY ? null : bucket;
    while (part instanceof Fork) {
      Fork fork = (Fork) part;
      if ((fork.bit & mask) == 0) {
        return (fork.residue & mask) == residue ? fork : null;
      }
      part = fork.sideOf(residue);
    }
    return part == null ? null : runs.select(part, residue, mask);
  }

  /** Returns the entries of two buckets whose hashes first differ at a bit, or null. */
  @Nullable Object merge(int bit, int anyHash, @Nullable Object zero, @Nullable Object one) {
    if (zero == null || one == null) {
      return zero == null ? one : zero;
    }
    return runs.isRun(zero) && runs.isRun(one) && runs.length(zero) + runs.length(one) <= longestRun
        ? runs.concat(zero, one)
        : new Fork(bit, anyHash, zero, one);
  }

  /** Counts the entries whose hashes have a residue under a mask. Takes no memory. */
  long count(@Nullable Object bucket, int residue, int mask) {
    if (bucket instanceof Fork) {
      return count(((Fork) bucket).zero, residue, mask) + count(((Fork) bucket).one, residue, mask);
    }
    return bucket == null || bucket == EMPTY ? 0 : runs.count(bucket, residue, mask);
  }

  long count(@Nullable Object bucket) {
    return count(bucket, 0, 0);
  }

  private Object shorten(Object run) {
    int bit = Integer.lowestOneBit(runs.differences(run));
    if (bit == 0) {
      return runs.gather(run);
    } else if (runs.length(run) <= longestRun) {
      return run;
    }
    Object zero = requireNonNull(runs.select(run, 0, bit));
    Object one = requireNonNull(runs.select(run, bit, bit));
    return new Fork(bit, runs.hashAt(run, 0), zero, one);
  }

  /** Returns a bucket with a part in place of the run that a hash leads to. */
  private @Nullable Object graft(Object bucket, int hash, @Nullable Object part) {
    if (!(bucket instanceof Fork)) {
      return part;
    }
    Fork fork = (Fork) bucket;
    Object side = fork.sideOf(hash);
    if (side == null) {
      int bit = Integer.lowestOneBit(hash ^ fork.residue);
      return (hash & bit) == 0 ? merge(bit, hash, part, fork) : merge(bit, hash, fork, part);
    }
    Object edited = graft(side, hash, part);
    return (hash & fork.bit) == 0
        ? merge(fork.bit, hash, edited, fork.one)
        : merge(fork.bit, hash, fork.zero, edited);
  }
}
