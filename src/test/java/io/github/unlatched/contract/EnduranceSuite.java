package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Churn;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.NeedsJava21;
import io.github.unlatched.testing.OwnJvm;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Threads;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Very many threads, and a long time. {@code -Dsoak=SECONDS} sets how long. */
public abstract class EnduranceSuite {
  private static final int SOAK_SECONDS = Integer.getInteger("soak", Effort.IS_LONG ? 2 : 1);
  private static final int SOAK_ROUNDS = 10;
  private static final long HEAP_NOISE = 256 << 10;

  private final Supplier<Churn> churns;

  protected EnduranceSuite(Supplier<Churn> churns) {
    this.churns = churns;
  }

  @Test
  @Tag("slow")
  void totalSurvivesThousandsOfPlatformThreads() throws Exception {
    Churn churn = churns.get();
    work(churn, -1, 1_000 * SOAK_SECONDS); // Among so many threads the JIT's get no turn.
    Threads.run(Effort.IS_LONG ? 2_048 : 1_024, thread -> work(churn, thread, 5 * SOAK_SECONDS));
    churn.check();
  }

  @Test
  @NeedsJava21
  void totalSurvivesAHundredThousandVirtualThreads() throws Exception {
    Churn churn = churns.get();
    Threads.runVirtual(100_000, thread -> work(churn, thread, 1 + SOAK_SECONDS / 30));
    churn.check();
  }

  @Test
  @Tag("slow")
  void memoryStaysLevelThroughASoakInASmallHeap() throws Exception {
    System.out.print(OwnJvm.run(this, "soak", "-Xmx32m", "-Dsoak=" + SOAK_SECONDS));
  }

  /** Runs in its own JVM. */
  public final void soak() throws Exception {
    Churn churn = churns.get();
    LongAdder steps = new LongAdder();
    long[] used = new long[SOAK_ROUNDS];
    for (int round = 0; round < SOAK_ROUNDS; round++) {
      long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SOAK_SECONDS) / SOAK_ROUNDS;
      int firstSeed = 8 * round;
      Threads.run(
          8,
          thread -> {
            SplittableRandom random = new SplittableRandom(firstSeed + thread);
            do {
              churn.step(random);
              steps.increment();
            } while (System.nanoTime() - end < 0);
          });
      churn.check();
      used[round] = Heap.inUse();
    }
    String summary = steps + " steps; bytes in use: " + Arrays.toString(used);
    assertTrue(Arrays.stream(used).max().getAsLong() < 1.25 * used[0] + HEAP_NOISE, summary);
    System.out.println(getClass().getSimpleName() + ": " + summary);
  }

  /** A virtual thread is never preempted, so each step yields once in the middle of a call. */
  private static void work(Churn churn, int seed, int steps) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int step = 0; step < steps; step++) {
      int[] fuse = {random.nextInt(2 << random.nextInt(7))};
      Steps.watch(
          isCas -> {
            if (fuse[0]-- == 0) {
              Thread.yield();
            }
          },
          () -> churn.step(random));
    }
  }
}
