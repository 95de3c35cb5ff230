package io.github.unlatched.testing;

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
