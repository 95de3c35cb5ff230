package io.github.unlatched.jmh;

import io.github.unlatched.expander.WaitFreeQueue;
import io.github.unlatched.jmh.rivals.InlineQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * An offer and then a poll, on a queue of 1,000 elements. A rival that lost one would fail the run.
 *
 * <pre>
 * java -jar target/benchmarks.jar QueueBenchmark -t 2
 * </pre>
 */
@State(Scope.Benchmark)
public class QueueBenchmark extends Timed {
  private static final int SIZE = 1_000;

  /** The queues that are measured. */
  public enum Kind implements Entrant {
    INLINE("inline fields", InlineQueue::new),
    EXPANDER("WaitFreeQueue", WaitFreeQueue::new),
    JDK("ConcurrentLinkedQueue", ConcurrentLinkedQueue::new);

    private final String title;
    private final Supplier<Queue<Object>> maker;

    Kind(String title, Supplier<Queue<Object>> maker) {
      this.title = title;
      this.maker = maker;
    }

    @Override
    public String title() {
      return title;
    }

    @Override
    public Product product() {
      return this == EXPANDER ? Product.EXPANDER : null;
    }

    Queue<Object> filled(int size) {
      Queue<Object> queue = maker.get();
      Object element = new Object();
      for (int count = 0; count < size; count++) {
        queue.offer(element);
      }
      return queue;
    }
  }

  @Param public Kind subject;

  private Queue<Object> queue;

  @Setup
  public void fill(BenchmarkParams params) {
    queue = subject.filled(SIZE);
    Settling.run(this, params);
  }

  @Benchmark
  public Object offerAndPoll(Dice dice) {
    queue.offer(dice.value());
    return queue.remove();
  }

  @TearDown
  public void checkCount() {
    int count = 0;
    while (queue.poll() != null) {
      count++;
    }
    if (count != SIZE) {
      throw new AssertionError(count + " elements are left");
    }
  }
}
