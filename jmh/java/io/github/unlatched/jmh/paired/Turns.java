package io.github.unlatched.jmh.paired;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;

/**
 * Times some sides in short turns on the same threads, so that whatever slows the machine slows
 * them all. A collector's pause counts against the side whose turn it falls in.
 */
public final class Turns implements AutoCloseable {
  public static final long TURN_MILLIS = 20;
  private static final int MAX_DROPPED_ROUNDS = 1_000;

  /** The JIT's clock counts whole milliseconds, so this is the least that means work. */
  private static final long BUSY_MILLIS = 2;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final int threads;
  private final LongSupplier compiledMillis;
  private final ExecutorService pool;

  /** Takes the clock of the JIT's work. */
  Turns(int threads, LongSupplier compiledMillis) {
    this.threads = threads;
    this.compiledMillis = compiledMillis;
    this.pool = Executors.newFixedThreadPool(threads);
  }

  /**
   * Returns what each side did in some rounds that the JIT left alone. One such round before them
   * only warms up.
   */
  Tally take(List<Side> sides, int rounds) throws InterruptedException, ExecutionException {
    Tally total = new Tally(sides.size());
    quietRound(sides, 0);
    for (int round = 1; round <= rounds; round++) {
      total.add(quietRound(sides, round % sides.size())); // No side always follows the same one.
    }
    return total;
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  /** Gives each side a turn. If the JIT works in one, the round starts again from that side. */
  private Tally quietRound(List<Side> sides, int first)
      throws InterruptedException, ExecutionException {
    Tally tally = new Tally(sides.size());
    int place = first;
    int dropped = 0;
    for (int quiet = 0; quiet < sides.size(); ) {
      long compiled = compiledMillis.getAsLong();
      long start = System.nanoTime();
      LongAdder bytes = new LongAdder();
      tally.steps[place] =
          turn(sides.get(place), start + TimeUnit.MILLISECONDS.toNanos(TURN_MILLIS), bytes);
      tally.nanos[place] = System.nanoTime() - start;
      tally.bytes[place] = bytes.sum();
      if (compiledMillis.getAsLong() - compiled < BUSY_MILLIS) {
        quiet++;
        place = (place + 1) % sides.size();
      } else if (++dropped > MAX_DROPPED_ROUNDS) {
        throw new IllegalStateException("the JIT was still at work in the timed turns");
      } else {
        quiet = 0;
      }
    }
    return tally;
  }

  private long turn(Side side, long deadline, LongAdder bytes)
      throws InterruptedException, ExecutionException {
    List<Callable<Long>> shares = new ArrayList<>();
    for (int index = 0; index < threads; index++) {
      int thread = index;
      shares.add(
          () -> {
            long before = allocatedBytes();
            long steps = side.runUntil(thread, deadline);
            bytes.add(allocatedBytes() - before);
            return steps;
          });
    }
    long steps = 0;
    for (Future<Long> share : pool.invokeAll(shares)) {
      steps += share.get();
    }
    return steps;
  }

  private static long allocatedBytes() {
    return THREADS.getThreadAllocatedBytes(Thread.currentThread().getId());
  }

  /** What each side has done, in what time, and what it has allocated. */
  static final class Tally {
    private final long[] steps;
    private final long[] nanos;
    private final long[] bytes;

    private Tally(int sides) {
      steps = new long[sides];
      nanos = new long[sides];
      bytes = new long[sides];
    }

    double stepsPerNano(int place) {
      return (double) steps[place] / nanos[place];
    }

    double bytesPerStep(int place) {
      return (double) bytes[place] / steps[place];
    }

    private void add(Tally other) {
      Arrays.setAll(steps, place -> steps[place] + other.steps[place]);
      Arrays.setAll(nanos, place -> nanos[place] + other.nanos[place]);
      Arrays.setAll(bytes, place -> bytes[place] + other.bytes[place]);
    }
  }
}
