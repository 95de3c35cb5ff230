package io.github.unlatched.jmh.paired;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Times some sides in short turns on the same threads, so that whatever slows the machine slows
 * them all. A collector's pause counts against the side whose turn it falls in.
 */
final class Turns implements AutoCloseable {
  static final long TURN_MILLIS = 25;
  static final int WARM_UP_ROUNDS = 2;
  static final int MAX_DROPPED_ROUNDS = 400;

  /** The JIT's clock counts whole milliseconds, so this is the least that means work. */
  private static final long BUSY_MILLIS = 2;

  private final int threads;
  private final LongSupplier compiledMillis;
  private final ExecutorService pool;

  /** Takes the clock of the JIT's work. */
  Turns(int threads, LongSupplier compiledMillis) {
    this.threads = threads;
    this.compiledMillis = compiledMillis;
    this.pool = Executors.newFixedThreadPool(threads);
  }

  /** Returns each side's steps per nanosecond, over some rounds that the JIT left alone. */
  double[] speeds(List<Side> sides, int rounds) throws InterruptedException, ExecutionException {
    Tally total = new Tally(sides.size());
    int quiet = 0;
    for (int round = 0; quiet < WARM_UP_ROUNDS + rounds; round++) {
      if (round - quiet > MAX_DROPPED_ROUNDS) {
        throw new IllegalStateException("the JIT was still at work in the timed turns");
      }
      long compiled = compiledMillis.getAsLong();
      Tally tally = round(sides, round);
      if (compiledMillis.getAsLong() - compiled < BUSY_MILLIS && ++quiet > WARM_UP_ROUNDS) {
        total.add(tally);
      }
    }
    double[] speeds = new double[sides.size()];
    Arrays.setAll(speeds, place -> (double) total.steps[place] / total.nanos[place]);
    return speeds;
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  /** Each round starts with another side, so that none always follows the same one. */
  private Tally round(List<Side> sides, int round) throws InterruptedException, ExecutionException {
    Tally tally = new Tally(sides.size());
    for (int turn = 0; turn < sides.size(); turn++) {
      int place = (round + turn) % sides.size();
      long start = System.nanoTime();
      tally.steps[place] =
          turn(sides.get(place), start + TimeUnit.MILLISECONDS.toNanos(TURN_MILLIS));
      tally.nanos[place] = System.nanoTime() - start;
    }
    return tally;
  }

  private long turn(Side side, long deadline) throws InterruptedException, ExecutionException {
    List<Callable<Long>> shares = new ArrayList<>();
    for (int index = 0; index < threads; index++) {
      int thread = index;
      shares.add(() -> side.runUntil(thread, deadline));
    }
    long steps = 0;
    for (Future<Long> share : pool.invokeAll(shares)) {
      steps += share.get();
    }
    return steps;
  }

  /** What each side has done, and in what time. */
  private static final class Tally {
    final long[] steps;
    final long[] nanos;

    Tally(int sides) {
      steps = new long[sides];
      nanos = new long[sides];
    }

    void add(Tally other) {
      Arrays.setAll(steps, place -> steps[place] + other.steps[place]);
      Arrays.setAll(nanos, place -> nanos[place] + other.nanos[place]);
    }
  }
}
