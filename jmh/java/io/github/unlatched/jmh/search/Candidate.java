package io.github.unlatched.jmh.search;

import java.util.function.Consumer;

/**
 * A part of a minimization problem's search space. Candidates sort by their bounds, and those of
 * one bound in an arbitrary order.
 */
abstract class Candidate implements Comparable<Candidate> {
  /** The cost of no solution. */
  static final long NONE = Long.MAX_VALUE;

  /** No solution in this part costs less. */
  final long bound;

  /** Set by the solver before it shares the candidate, so that no two are equal. */
  long serial;

  Candidate(long bound) {
    this.bound = bound;
  }

  /** Returns the cost of a solution that this candidate has at hand, or {@link #NONE}. */
  abstract long cost();

  /** Hands over candidates that together cover the rest of this one. */
  abstract void branch(Consumer<Candidate> children);

  @Override
  public final int compareTo(Candidate other) {
    return bound != other.bound
        ? Long.compare(bound, other.bound)
        : Long.compare(serial, other.serial);
  }
}
