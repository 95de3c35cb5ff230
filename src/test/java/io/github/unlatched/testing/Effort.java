package io.github.unlatched.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** Lets mutation testing, which runs each test thousands of times, ask for short ones. */
public final class Effort {
  public static final boolean IS_BRIEF = Boolean.getBoolean("brief");

  private Effort() {}

  /** Returns a number of rounds, or a twentieth of it. */
  public static int of(int rounds) {
    return IS_BRIEF ? Math.max(1, rounds / 20) : rounds;
  }

  /** Skips a test that cannot be made short. */
  public static void needsFull() {
    assumeTrue(!IS_BRIEF, "takes too long");
  }
}
