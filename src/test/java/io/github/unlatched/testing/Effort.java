package io.github.unlatched.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** How long the tests run. CI asks for long ones, and mutation testing for brief ones. */
public final class Effort {
  public static final boolean IS_BRIEF = Boolean.getBoolean("brief");
  public static final boolean IS_LONG = Boolean.getBoolean("long");

  private Effort() {}

  /** Returns a number of rounds, or a sixth or twentieth of it. */
  public static int of(int rounds) {
    return Math.max(1, rounds / (IS_BRIEF ? 20 : IS_LONG ? 1 : 6));
  }

  /** Returns a count that a property sets; or else its long form, or an eighth of that. */
  public static int of(String property, int longForm) {
    return Integer.getInteger(property, IS_LONG ? longForm : Math.max(1, longForm / 8));
  }

  /** Skips a test that cannot be made short. */
  public static void needsFull() {
    assumeTrue(!IS_BRIEF, "takes too long");
  }
}
