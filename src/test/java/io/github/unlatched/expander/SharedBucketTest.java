package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Adversary;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Steps;
import java.util.List;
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

  @Test
  void wordThatLosesEveryTryToFreeItKeepsItsValueButNotItsOperation() {
    MultiWordCasArray array = new MultiWordCasArray(4);
    long[] updated = {1, 2, 3};
    Adversary.beforeEachCas(
        () -> array.set(3, 4), () -> assertTrue(array.compareAndSet(WORDS, new long[3], updated)));
    assertFalse(Claims.areGone(array));
    Heap.assertHoldsOnly(array, List.of(), MultiWordCas.class);
    assertArrayEquals(updated, array.get(WORDS));
  }

  /** The second call's claims hold the first's, for their lease. */
  @Test
  void wordsThatCouldNotBeFreedKeepNoOperation() {
    Sabotage.forEachChance(
        chance -> {
          MultiWordCasArray array = new MultiWordCasArray(3);
          Sabotage.Outcome first = Sabotage.NO_MEMORY.strike(chance, true, () -> array.get(WORDS));
          Sabotage.NO_MEMORY.strike(chance, true, () -> array.get(WORDS));
          Heap.assertHoldsOnly(array, List.of(), MultiWordCas.class);
          return first;
        });
  }
}
