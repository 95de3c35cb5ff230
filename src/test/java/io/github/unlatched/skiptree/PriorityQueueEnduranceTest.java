package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.contract.EnduranceSuite;
import io.github.unlatched.skiptree.Jobs.Job;
import io.github.unlatched.testing.Churn;
import io.github.unlatched.testing.Subject;
import java.util.HashSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

class PriorityQueueEnduranceTest extends EnduranceSuite {
  private static final int TIMERS = 10_000;

  PriorityQueueEnduranceTest() {
    super(Timers::new);
  }

  /** Polls a timer and sets it again, and adds and cancels another. */
  private static final class Timers implements Churn {
    final ConcurrentPriorityQueue<Job> queue = Jobs.queue(Subject.REAL, true);

    Timers() {
      IntStream.range(0, TIMERS).forEach(id -> queue.add(new Job(id / 10)));
    }

    @Override
    public void step(SplittableRandom random) {
      Job due = queue.poll();
      due.priority.id += random.nextInt(1_000);
      queue.offer(due);
      Job spare = new Job(Integer.MAX_VALUE - random.nextInt(3));
      assertEquals(queue.offer(spare), queue.remove(spare));
    }

    @Override
    public void check() {
      Jobs.check(queue, false);
      assertEquals(TIMERS, queue.size());
      assertEquals(TIMERS, new HashSet<>(queue).size());
    }
  }
}
