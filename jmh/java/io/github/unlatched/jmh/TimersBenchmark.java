package io.github.unlatched.jmh;

import io.github.unlatched.jmh.rivals.NumberedSet;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.ConcurrentPriorityQueue;
import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Polls the first timer, and sets a new one for a random later time. Some deadlines tie.
 *
 * <pre>
 * java -jar target/benchmarks.jar TimersBenchmark.fire -p size=10000 -t 2
 * </pre>
 */
@State(Scope.Benchmark)
public class TimersBenchmark extends Timed {
  private static final int HORIZON = 1 << 24;

  /** The timers that each thread remembers, to cancel one. */
  private static final int REMEMBERED = 1 << 10;

  /** The queues that are measured. */
  public enum Kind implements Entrant {
    NUMBERED_SET("numbered ConcurrentSkipListSet", () -> new NumberedSet<>(Timer.byDeadline())),
    PRIORITY_QUEUE(
        "priority queue",
        () -> new ConcurrentPriorityQueue<>(KeyEncoding.<Timer>comparingLong(due -> due.deadline))),
    PRIORITY_QUEUE_PLAIN(
        "priority queue, plain comparator",
        () -> new ConcurrentPriorityQueue<>(Timer.byDeadline())),
    BLOCKING("PriorityBlockingQueue", () -> new PriorityBlockingQueue<>(11, Timer.byDeadline()));

    private final String title;
    private final Supplier<Queue<Timer>> maker;

    Kind(String title, Supplier<Queue<Timer>> maker) {
      this.title = title;
      this.maker = maker;
    }

    @Override
    public String title() {
      return title;
    }

    @Override
    public Product product() {
      return this == NUMBERED_SET || this == BLOCKING ? null : Product.SKIP_TREE;
    }

    Queue<Timer> filled(int size) {
      Queue<Timer> queue = maker.get();
      Dice dice = new Dice().seed(0).apart();
      for (int count = 0; count < size; count++) {
        queue.offer(new Timer(dice.roll(HORIZON)));
      }
      return queue;
    }
  }

  @Param public Kind subject;

  @Param("10000")
  public int size;

  private Queue<Timer> queue;
  private Timer[][] recent;

  @Setup
  public void fill(BenchmarkParams params) {
    queue = subject.filled(size);
    recent = new Timer[params.getThreads()][REMEMBERED];
    Settling.run(this, params);
  }

  @Benchmark
  public Object fire(Dice dice) {
    return setAfter(queue.remove(), dice);
  }

  /** One timer in ten is cancelled while it is pending, where the others are polled. */
  @Benchmark
  public Object fireOrCancel(Dice dice) {
    Timer[] own = recent[dice.thread];
    int place = (int) (dice.calls++ % REMEMBERED);
    boolean isCancelled = dice.roll(10) == 0 && own[place] != null && queue.remove(own[place]);
    own[place] = setAfter(isCancelled ? queue.element() : queue.remove(), dice);
    return own[place];
  }

  @TearDown
  public void checkCount() {
    if (queue.size() != size) {
      throw new AssertionError(queue.size() + " timers are left");
    }
  }

  private Timer setAfter(Timer now, Dice dice) {
    Timer later = new Timer(now.deadline + 1 + dice.roll(HORIZON));
    queue.offer(later);
    return later;
  }

  /** A user's own element. */
  static final class Timer {
    final long deadline;

    Timer(long deadline) {
      this.deadline = deadline;
    }

    static Comparator<Timer> byDeadline() {
      return Comparator.comparingLong(timer -> timer.deadline);
    }
  }
}
