package io.github.unlatched.jmh;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * The experiment of the FFP paper: threads share 1,000,000 operations on distinct random keys, in a
 * map that starts with only those to be searched for or removed.
 *
 * <pre>
 * java -jar target/benchmarks.jar BatchBenchmark -p inserts=60 -p searches=30 -t 2
 * </pre>
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 3)
@Measurement(iterations = 5)
public class BatchBenchmark extends Timed {
  private static final int OPERATIONS = 1_000_000;

  @Param({"HASH_TRIE", "HASH_MAP"})
  public Contender subject;

  /** Percentages. The rest are removals. */
  @Param("100")
  public int inserts;

  @Param("0")
  public int searches;

  private final Object[] keys = new Object[OPERATIONS];
  private final Object[] stored = new Object[OPERATIONS];
  private final byte[] rolls = new byte[OPERATIONS];
  private Map<Object, Object> map;

  @Setup
  public void makeKeys() {
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(keys, Keys.LONG::key);
    Arrays.setAll(stored, Keys.LONG::key);
    for (int index = 0; index < OPERATIONS; index++) {
      rolls[index] = (byte) random.nextInt(100);
    }
  }

  @Setup(Level.Iteration)
  public void fill() {
    map = subject.create(Keys.LONG);
    // In another order than the timed one, or that would walk through memory as it was allocated.
    for (long step = 0; step < OPERATIONS; step++) {
      int index = (int) (step * 618_033 % OPERATIONS);
      if (rolls[index] >= inserts) {
        map.put(stored[index], this);
      }
    }
    System.gc();
  }

  @Benchmark
  @OperationsPerInvocation(OPERATIONS)
  public void batch(ThreadParams thread, Blackhole sink) {
    int share = OPERATIONS / thread.getThreadCount();
    int start = share * thread.getThreadIndex();
    for (int index = start; index < start + share; index++) {
      sink.consume(operate(index));
    }
  }

  private Object operate(int index) {
    if (rolls[index] < inserts) {
      return map.put(keys[index], this);
    }
    return rolls[index] < inserts + searches ? map.get(keys[index]) : map.remove(keys[index]);
  }
}
