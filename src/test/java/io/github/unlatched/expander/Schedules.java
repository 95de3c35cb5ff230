package io.github.unlatched.expander;

import io.github.unlatched.testing.Interleaver;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Runs a race under many seeded schedules. {@code -Dseeds=N} tries more. */
final class Schedules {
  private Schedules() {}

  static void forEach(BiConsumer<Interleaver, SplittableRandom> race) {
    try (Interleaver interleaver = new Interleaver()) {
      for (int seed = 0; seed < Integer.getInteger("seeds", 24_000); seed++) {
        try {
          race.accept(interleaver, new SplittableRandom(seed));
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
        }
      }
    }
  }
}
