package io.github.unlatched.skiptree;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.Z_Result;

/** An offer wakes a taker that is just going to sleep, long before that would time out. */
@JCStressTest
@Outcome(id = "true", expect = ACCEPTABLE)
@State
public class WakeUpRace {
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(10);

  private final BlockingQueue<Integer> queue = new ConcurrentPriorityBlockingQueue<>();

  @Actor
  public void offer() {
    queue.add(1);
  }

  @Actor
  public void take(Z_Result result) {
    long start = System.nanoTime();
    try {
      Integer taken = queue.poll(PATIENCE, TimeUnit.NANOSECONDS);
      result.r1 = taken != null && System.nanoTime() - start < PATIENCE;
    } catch (InterruptedException unexpected) {
      throw new IllegalStateException(unexpected);
    }
  }
}
