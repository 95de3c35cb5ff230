package io.github.unlatched.testing;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Runs a race under many seeded schedules. {@code -Dseeds=N} tries more. */
public final class Schedules {
  public static final int SEEDS = Effort.of("seeds", 24_000);

  private Schedules() {}

  /** Tries each seed below a limit, from {@code -DfirstSeed} on, and names one that fails. */
  public static void forEach(int seeds, BiConsumer<Interleaver, SplittableRandom> race) {
    try (Interleaver interleaver = new Interleaver()) {
      for (int seed = Integer.getInteger("firstSeed", 0); seed < seeds; seed++) {
        try {
          race.accept(interleaver, new SplittableRandom(seed));
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
        }
      }
    }
  }
}
