package io.github.unlatched.testing;

import java.util.function.IntFunction;

/** The ways to make a call fail in its middle. */
public enum Sabotage {
  /** A key throws when it is compared, hashed or encoded. */
  USER_CODE,
  /** The library cannot allocate. */
  NO_MEMORY;

  /** What became of a sabotaged call. */
  public enum Outcome {
    /** It had too few chances to fail. */
    UNTOUCHED,
    SURVIVED,
    FAILED
  }

  /** Repeats a trial for each chance in turn, until its call has too few. */
  public static void forEachChance(IntFunction<Outcome> trial) {
    Outcome outcome = null;
    for (int chance = 0; outcome != Outcome.UNTOUCHED; chance++) {
      try {
        outcome = trial.apply(chance);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("chance " + chance + ": " + e, e);
      }
    }
  }

  /** Runs a call that is made to fail at one of its chances, and perhaps at each later one. */
  public Outcome strike(int chance, boolean persists, Runnable call) {
    int[] chances = {0};
    Runnable trap =
        () -> {
          int current = chances[0]++;
          if (current == chance || (persists && current > chance)) {
            spring();
          }
        };
    try {
      if (this == USER_CODE) {
        Key.whenUsed(trap, call);
      } else {
        Steps.watchAllocations(trap, call);
      }
    } catch (PlantedFailure | OutOfMemoryError planted) {
      return Outcome.FAILED;
    }
    return chances[0] > chance ? Outcome.SURVIVED : Outcome.UNTOUCHED;
  }

  private void spring() {
    if (this == USER_CODE) {
      throw new PlantedFailure();
    }
    throw new OutOfMemoryError("planted");
  }
}
