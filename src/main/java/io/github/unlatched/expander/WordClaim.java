package io.github.unlatched.expander;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The cell of a long, with an operation as its tag. Nothing is written to release it: once the
 * operation is decided the claim gives the word's value, and the next may take its place.
 *
 * <p>The claims that follow each other on a word share one <em>lease</em>, kept in the first. Only
 * its holder writes the plain word and takes the last claim out, so a write-back is never late.
 */
final class WordClaim {
  private static final byte FREE = 0;
  private static final byte TAKEN = 1;

  /** Held from the start by the caller of the first claim's operation, which saves it a CAS. */
  private static final byte CALLERS = 2;

  private static final VarHandle LEASE = Handles.field(MethodHandles.lookup(), "lease", byte.class);

  final Status status;
  final int index;

  /** Whether the plain word has the value from before. It cannot change until this is decided. */
  private final boolean isClean;

  private final long before;
  private final long after;
  private final WordClaim first;
  private volatile byte lease;

  /**
   * Set, before the status that publishes it, by whoever sees this claim in the table while its
   * operation, which writes, is undecided. So the claim of a late helper changes nothing.
   */
  boolean isTimely;

  /** Makes a claim on a word that has none, or whose last one is decided. */
  WordClaim(
      MultiWordCas operation, int index, int place, @Nullable WordClaim last, boolean isCallers) {
    this.status = operation.status;
    this.index = index;
    this.isClean = last == null || last.isPlain();
    this.before = last == null || isClean ? 0 : last.value();
    this.after = operation.updated(place);
    this.first = last == null ? this : last.first;
    LEASE.set(this, last == null && isCallers ? CALLERS : FREE); // The table's CAS publishes it.
  }

  /** Tells whether the plain word has the value. */
  boolean isPlain() {
    return isClean && !hasWritten();
  }

  /** Returns the value, unless {@link #isPlain}. */
  long value() {
    return hasWritten() ? after : before;
  }

  boolean isLeasedTo(@Nullable Status callersOwn) {
    return first.status == callersOwn && first.lease == CALLERS;
  }

  boolean tryLease() {
    return LEASE.compareAndSet(first, FREE, TAKEN);
  }

  void endLease() {
    first.lease = FREE;
  }

  private boolean hasWritten() {
    return status.hasSucceeded() && isTimely;
  }
}
