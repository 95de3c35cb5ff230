package io.github.unlatched.jmh.search;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** The dissertation's synthetic application: endless children with random bounds, and no answer. */
final class Synthetic extends Candidate {
  private static final int BRANCHES = 4;

  /** The terms of the sum that stands for computing a bound. */
  private static final int TERMS = 256;

  /** How a child's bound follows from its parent's. */
  enum Distribution {
    /** It does not. */
    UNIFORM,
    /** It is greater. */
    MONOTONIC,
    /** It is the same, but for one in 10,000 that is one more, and as many that are one less. */
    RESTRICTED;

    long after(long parent) {
      ThreadLocalRandom random = ThreadLocalRandom.current();
      if (this == RESTRICTED) {
        int roll = random.nextInt(10_000);
        return parent + (roll == 0 ? 1 : roll == 1 ? -1 : 0);
      }
      return this == UNIFORM ? random.nextLong() : parent + random.nextInt(1, Integer.MAX_VALUE);
    }
  }

  private final Distribution distribution;

  /** Kept, so that the compiler cannot drop the work. */
  final int sum;

  Synthetic(Distribution distribution, long bound) {
    super(bound);
    this.distribution = distribution;
    int total = 0;
    for (int term = 1; term <= TERMS; term++) {
      total += term ^ (int) bound;
    }
    this.sum = total;
  }

  @Override
  long cost() {
    return NONE;
  }

  @Override
  void branch(Consumer<Candidate> children) {
    for (int child = 0; child < BRANCHES; child++) {
      children.accept(new Synthetic(distribution, distribution.after(bound)));
    }
  }
}
