package io.github.unlatched.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Adversary;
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

  private int addAgainst(int rivals) {
    added++;
    return Adversary.beforeEachCas(
        rivals == 0 ? () -> {} : () -> addAgainst(rivals - 1), () -> counter.add(1));
  }
}
