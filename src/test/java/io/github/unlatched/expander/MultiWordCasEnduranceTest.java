package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.contract.EnduranceSuite;
import io.github.unlatched.testing.Churn;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

class MultiWordCasEnduranceTest extends EnduranceSuite {
  private static final int THIRD = 1_000;

  MultiWordCasEnduranceTest() {
    super(Transfers::new);
  }

  /** Moves money from one word to two others. */
  private static final class Transfers implements Churn {
    final MultiWordCasArray array = new MultiWordCasArray(3 * THIRD);

    @Override
    public void step(SplittableRandom random) {
      int[] three = IntStream.range(0, 3).map(part -> part + 3 * random.nextInt(THIRD)).toArray();
      long[] old = array.get(three);
      array.compareAndSet(three, old, new long[] {old[0] - 2, old[1] + 1, old[2] + 1});
    }

    @Override
    public void check() {
      assertEquals(0, IntStream.range(0, array.length()).mapToLong(array::get).sum());
      assertTrue(IntStream.range(0, array.length()).anyMatch(index -> array.get(index) != 0));
      assertTrue(Claims.areGone(array));
    }
  }
}
