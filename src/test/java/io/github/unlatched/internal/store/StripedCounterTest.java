package io.github.unlatched.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Adversary;
import io.github.unlatched.testing.Steps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StripedCounterTest {
  private final StripedCounter counter = new StripedCounter();
  private long added;

  /** Each adder has every CAS defeated by the next, as if so many threads were adding at once. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void additionFinishesAgainstAnyNumberOfRivals(int rivals) {
    assertTrue(addAgainst(rivals) <= 20 + 8 * rivals);
    assertEquals(added, counter.count());
  }

  @Test
  void sizeSaturatesAndIsNeverNegative() {
    counter.add(-1);
    assertEquals(0, counter.size());
    counter.add(1L << 32);
    assertEquals(Integer.MAX_VALUE, counter.size());
    assertEquals((1L << 32) - 1, counter.count());
  }

  @Test
  void additionThatKeepsLosingFailsToAllocateOnlyOnce() {
    assertEquals(1, failedAllocationsAgainst(10, () -> counter.add(1)));
    addAgainst(1); // Now there are stripes.
    assertEquals(1, failedAllocationsAgainst(10, () -> counter.add(1)));
    assertEquals(added, counter.count());
  }

  @Test
  void sparingAdditionBearsAFewLossesWithoutAllocating() {
    assertEquals(0, failedAllocationsAgainst(10, () -> counter.addSparingly(1)));
    assertEquals(1, failedAllocationsAgainst(30, () -> counter.addSparingly(1)));
    assertEquals(added, counter.count());
  }

  private int failedAllocationsAgainst(int losses, Runnable addition) {
    int[] counts = {0, 0};
    added++;
    Steps.watch(
        new Steps.Listener() {
          @Override
          public void beforeStep(boolean isCas) {
            if (isCas && counts[0]++ < losses) {
              addAgainst(0);
            }
          }

          @Override
          public void atAllocation() {
            counts[1]++;
            throw new OutOfMemoryError("planted");
          }
        },
        addition);
    return counts[1];
  }

  private int addAgainst(int rivals) {
    added++;
    return Adversary.beforeEachCas(
        rivals == 0 ? () -> {} : () -> addAgainst(rivals - 1), () -> counter.add(1));
  }
}
