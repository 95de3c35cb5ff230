package io.github.unlatched.expander;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Slots;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * An array of longs and its expander, made for one kind of tag: a word takes two CASes where a
 * {@link Cell} takes six. A bucket serves a block of neighbouring words. It is null, a {@link
 * WordClaim}, or an immutable array with room for each word's, so no step slows as the table fills.
 */
final class WordTable {
  /** A bucket then takes under a hundredth of the memory of its words. */
  private static final int MAX_BLOCK_BITS = 6;

  /** Chosen with WordsBenchmark: with fewer, threads on a small array meet in the buckets. */
  private static final int FEW_BUCKETS = 128;

  private static final int MIN_BLOCK_BITS = 3;

  /** A word that loses this often stays in the table until its next operation frees it. */
  private static final int TRIES_TO_FREE = 16;

  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private final long[] words;
  private final @Nullable Object[] buckets;
  private final int blockBits;

  WordTable(int length) {
    words = new long[length];
    int fitting = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(length / FEW_BUCKETS);
    blockBits = Math.max(MIN_BLOCK_BITS, Math.min(MAX_BLOCK_BITS, fitting));
    buckets = new Object[(length >> blockBits) + 1];
  }

  int length() {
    return words.length;
  }

  @Nullable Object bucketOf(int index) {
    return Slots.read(buckets, index >> blockBits);
  }

  static @Nullable WordClaim claimIn(@Nullable Object bucket, int index) {
    if (bucket instanceof WordClaim) {
      return ((WordClaim) bucket).index == index ? (WordClaim) bucket : null;
    }
    @Nullable WordClaim[] claims = (WordClaim[]) bucket;
    return claims == null ? null : claims[index & (claims.length - 1)];
  }

  /** Returns a value that a word had since its claim, or the lack of one, was read. */
  long valueOf(int index, @Nullable WordClaim claim) {
    return claim == null || claim.isPlain() ? (long) WORD.getVolatile(words, index) : claim.value();
  }

  /** Gives a word another claim, or none, unless its bucket has changed. */
  boolean replace(@Nullable Object bucket, int index, @Nullable WordClaim claim) {
    boolean isAlone = bucket == null || bucket == claimIn(bucket, index);
    Object edited = isAlone ? claim : withOthers(requireNonNull(bucket), index, claim);
    return Slots.replace(buckets, index >> blockBits, bucket, edited);
  }

  /**
   * Writes a word back and drops its claim, unless that is undecided or another thread has the
   * lease. Whoever ends a lease looks again, for a caller that has left the word to it.
   *
   * @param callersOwn the status of the operation that this thread was called for, or null
   */
  void free(int index, @Nullable Status callersOwn) {
    WordClaim leased = null;
    try {
      for (int tries = 0; tries < TRIES_TO_FREE; tries++) {
        Object bucket = bucketOf(index);
        WordClaim claim = claimIn(bucket, index);
        leased = claim != null && claim.isLeasedTo(callersOwn) ? claim : leased;
        if (claim != null && claim.status.isDecided() && (leased != null || claim.tryLease())) {
          leased = claim;
          if (!claim.isPlain()) {
            WORD.setRelease(words, index, claim.value()); // Before the CAS that sends readers here.
          }
          if (replace(bucket, index, null)) {
            leased = null; // For good, so that nobody who read an old claim can take it.
            return;
          }
        } else if (leased == null) {
          return;
        } else {
          leased.endLease();
          leased = null;
        }
      }
    } finally {
      if (leased != null) {
        leased.endLease();
      }
    }
  }

  private @Nullable Object withOthers(Object bucket, int index, @Nullable WordClaim claim) {
    int mask = (1 << blockBits) - 1;
    @Nullable WordClaim[] claims;
    if (bucket instanceof WordClaim) {
      claims = new WordClaim[mask + 1];
      claims[((WordClaim) bucket).index & mask] = (WordClaim) bucket;
    } else {
      claims = ((WordClaim[]) bucket).clone();
    }
    claims[index & mask] = claim;
    for (int count = 0; count <= mask; count++) {
      if (claims[(index + count) & mask] != null) {
        return claims;
      }
    }
    return null;
  }
}
