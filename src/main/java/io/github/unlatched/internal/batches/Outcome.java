package io.github.unlatched.internal.batches;

/** How an attempt to apply a batch has ended, unless by an exception. */
enum Outcome {
  COMMITTED,
  /** A condition has failed. */
  REFUSED,
  /** A value that the caller had tested has been replaced, so it must test the new one. */
  OUTDATED,
  /** The tree is sealed. */
  TOO_LATE
}
