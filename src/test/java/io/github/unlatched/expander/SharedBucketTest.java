package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Steps;
import org.junit.jupiter.api.Test;

/** Neighbouring words of a {@link MultiWordCasArray}, whose claims share a bucket. */
class SharedBucketTest {
  private static final int[] WORDS = {0, 1, 2};

  @Test
  void callTakesEffectAtWhicheverStepANeighbourIsWritten() {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      MultiWordCasArray array = new MultiWordCasArray(4);
      long[] updated = {1, 2, 3};
      hasStopped =
          Steps.interrupt(
              stop,
              () -> array.set(3, 4),
              () -> assertTrue(array.compareAndSet(WORDS, new long[3], updated)));
      assertTrue(Claims.areGone(array));
      assertArrayEquals(updated, array.get(WORDS));
    }
  }

  /** To take one claim out of a shared bucket needs memory. */
  @Test
  void wordThatCouldNotBeFreedIsFreedByItsNextCall() {
    boolean[] wasAlwaysFreed = {true};
    Sabotage.forEachChance(
        chance -> {
          MultiWordCasArray array = new MultiWordCasArray(3);
          Sabotage.Outcome outcome =
              Sabotage.NO_MEMORY.strike(chance, true, () -> array.get(WORDS));
          wasAlwaysFreed[0] &= Claims.areGone(array);
          array.get(WORDS);
          assertTrue(Claims.areGone(array));
          return outcome;
        });
    assertFalse(wasAlwaysFreed[0]);
  }
}
