package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.contract.EnduranceSuite;
import io.github.unlatched.testing.Churn;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;

class QueueEnduranceTest extends EnduranceSuite {
  private static final int ELEMENTS = 10_000;

  QueueEnduranceTest() {
    super(Rotation::new);
  }

  /** Offers a number, and takes another. */
  private static final class Rotation implements Churn {
    final WaitFreeQueue<Integer> queue = new WaitFreeQueue<>();
    final LongAdder balance = new LongAdder();

    Rotation() {
      queue.addAll(Collections.nCopies(ELEMENTS, 0));
    }

    @Override
    public void step(SplittableRandom random) {
      int number = random.nextInt();
      queue.offer(number);
      balance.add((long) number - queue.poll());
    }

    @Override
    public void check() {
      assertEquals(ELEMENTS, queue.size());
      assertEquals(balance.sum(), queue.stream().mapToLong(number -> number).sum());
      assertTrue(queue.queue.takings.expander.isEmpty());
    }
  }
}
