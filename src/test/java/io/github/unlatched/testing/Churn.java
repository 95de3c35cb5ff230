package io.github.unlatched.testing;

import java.util.SplittableRandom;

/** A filled collection, and endless work on it that conserves a total. */
public interface Churn {
  /** Makes a few calls, from any thread. */
  void step(SplittableRandom random);

  /** Fails unless the total and the invariants hold, while nothing runs. */
  void check();
}
