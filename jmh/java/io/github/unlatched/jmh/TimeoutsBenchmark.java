package io.github.unlatched.jmh;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.github.unlatched.jmh.BlockingBenchmark.Deadline;
import io.github.unlatched.skiptree.ConcurrentDelayQueue;
import io.github.unlatched.skiptree.ConcurrentDelayQueue.Ticket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * 100,000 pending timeouts. Nine calls in ten cancel one at random and set another. The tenth sets
 * one that is due, which the caller takes, or in the executor its own thread.
 *
 * <pre>
 * java -jar target/benchmarks.jar TimeoutsBenchmark -t 2
 * </pre>
 */
@State(Scope.Benchmark)
public class TimeoutsBenchmark extends Timed {
  private static final int PENDING = 100_000;

  /** What keeps the timeouts. */
  public enum Kind implements Entrant {
    JDK("DelayQueue"),
    OURS("ConcurrentDelayQueue"),
    EXECUTOR("ScheduledThreadPoolExecutor");

    private final String title;

    Kind(String title) {
      this.title = title;
    }

    @Override
    public String title() {
      return title;
    }

    @Override
    public Product product() {
      return this == OURS ? Product.SKIP_TREE : null;
    }
  }

  @Param public Kind subject;

  private final ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1);
  private BlockingQueue<Deadline> queue;

  /** Each thread's own. */
  private Ticket[][] tickets;

  @Setup
  public void fill(BenchmarkParams params) {
    executor.setRemoveOnCancelPolicy(true);
    queue = subject == Kind.OURS ? new ConcurrentDelayQueue<>() : new DelayQueue<>();
    tickets = new Ticket[params.getThreads()][PENDING / params.getThreads()];
    Dice dice = new Dice().seed(0).apart();
    for (Ticket[] own : tickets) {
      for (int index = 0; index < own.length; index++) {
        own[index] = schedule(farOff(dice));
      }
    }
    Settling.run(this, params);
  }

  @TearDown
  public void stop() {
    executor.shutdownNow();
  }

  @Benchmark
  public Object cancelOrExpire(Dice dice) {
    if (dice.roll(10) == 0) {
      schedule(0);
      return queue.poll();
    }
    Ticket[] own = tickets[dice.thread];
    int index = dice.roll(own.length);
    boolean wasInTime = own[index].cancel();
    own[index] = schedule(farOff(dice));
    return wasInTime;
  }

  private static long farOff(Dice dice) {
    return HOURS.toNanos(1) + dice.roll(Integer.MAX_VALUE);
  }

  private Ticket schedule(long delay) {
    if (subject == Kind.EXECUTOR) {
      Future<?> future = executor.schedule(() -> {}, delay, NANOSECONDS);
      return () -> future.cancel(false);
    }
    Deadline timeout = new Deadline(System.nanoTime() + delay);
    if (subject == Kind.OURS) {
      return ((ConcurrentDelayQueue<Deadline>) queue).schedule(timeout);
    }
    queue.add(timeout);
    return () -> queue.remove(timeout);
  }
}
