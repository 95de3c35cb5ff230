package io.github.unlatched.jmh;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.github.unlatched.skiptree.ConcurrentDelayQueue;
import io.github.unlatched.skiptree.ConcurrentPriorityBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The blocking queues, with elements that are all due. Only the class name differs, so the priority
 * queues are in the elements' own order.
 *
 * <pre>
 * java -jar target/benchmarks.jar BlockingBenchmark -p size=10000 -t 2
 * </pre>
 */
@State(Scope.Benchmark)
public class BlockingBenchmark extends Timed {
  private static final int HORIZON = 1 << 24;
  private static final long LONG_AGO = Long.MAX_VALUE / 2;

  /** The queues that are measured. */
  public enum Kind implements Entrant {
    JDK_PRIORITY("PriorityBlockingQueue", PriorityBlockingQueue::new),
    PRIORITY("ConcurrentPriorityBlockingQueue", ConcurrentPriorityBlockingQueue::new),
    JDK_DELAY("DelayQueue", DelayQueue::new),
    DELAY("ConcurrentDelayQueue", ConcurrentDelayQueue::new);

    private final String title;
    private final Supplier<BlockingQueue<Deadline>> maker;

    Kind(String title, Supplier<BlockingQueue<Deadline>> maker) {
      this.title = title;
      this.maker = maker;
    }

    @Override
    public String title() {
      return title;
    }

    @Override
    public Product product() {
      return this == PRIORITY || this == DELAY ? Product.SKIP_TREE : null;
    }
  }

  @Param public Kind subject;

  @Param("10000")
  public int size;

  private BlockingQueue<Deadline> queue;
  private BlockingQueue<Deadline> requests;
  private BlockingQueue<Deadline> replies;
  private Thread echo;

  @Setup
  public void fill(BenchmarkParams params) {
    queue = subject.maker.get();
    Dice dice = new Dice().seed(0).apart();
    long start = System.nanoTime() - LONG_AGO;
    for (int count = 0; count < size; count++) {
      queue.add(new Deadline(start + dice.roll(HORIZON)));
    }
    if (params.getBenchmark().endsWith("handOver")) {
      requests = subject.maker.get();
      replies = subject.maker.get();
      echo = new Thread(this::echo);
      echo.start();
    }
    Settling.run(this, params);
  }

  @TearDown
  public void stop() {
    if (echo != null) {
      echo.interrupt();
    }
  }

  /** Takes the first element, and offers one for a random later time. */
  @Benchmark
  public boolean takeAndOffer(Dice dice) throws InterruptedException {
    return queue.offer(new Deadline(queue.take().nanos + 1 + dice.roll(HORIZON)));
  }

  /**
   * Sends an element through one empty queue to another thread, and gets it back through a second.
   */
  @Benchmark
  public Object handOver(Dice dice) throws InterruptedException {
    requests.add(new Deadline(System.nanoTime() - HORIZON));
    return replies.take();
  }

  private void echo() {
    try {
      for (; ; ) {
        replies.add(requests.take());
      }
    } catch (InterruptedException over) {
      Thread.currentThread().interrupt();
    }
  }

  /** A user's own element, on the clock of {@link System#nanoTime}. */
  static final class Deadline implements Delayed {
    final long nanos;

    Deadline(long nanos) {
      this.nanos = nanos;
    }

    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(nanos - System.nanoTime(), NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
      return Long.signum(nanos - ((Deadline) other).nanos);
    }
  }
}
