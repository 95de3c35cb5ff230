package io.github.unlatched.jmh;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The experiment of the dissertation and of the FFP paper: threads share a fixed list of operations
 * on random keys, in a collection that starts with those to be searched for or removed.
 *
 * <pre>
 * java -jar target/benchmarks.jar TrialBenchmark -p range=500 -p workers=2048
 * </pre>
 */
public class TrialBenchmark extends Batched {
  /** Shares no factor with a power of ten. */
  private static final long STRIDE = 618_033;

  @Param({"SKIP_TREE_SET", "SKIP_LIST_SET"})
  public Contender subject;

  @Param("INTEGER")
  public Keys keys;

  /** How many different keys may be drawn. */
  @Param("200000")
  public long range;

  @Param("5000000")
  public int operations;

  /** A percentage, as is the next. The rest are removals. */
  @Param("90")
  public int searches;

  @Param("9")
  public int inserts;

  private long[] numbers;
  private Object[] probes;
  private byte[] rolls;
  private Map<Object, Object> map;
  private Crew crew;

  /** Gives the results a use. */
  private volatile int hits;

  @Setup
  public void drawOperations() {
    SplittableRandom random = new SplittableRandom(1);
    numbers = random.longs(operations, 0, range).toArray();
    probes = new Object[operations];
    Arrays.parallelSetAll(probes, index -> keys.key(numbers[index]));
    rolls = new byte[operations];
    for (int index = 0; index < operations; index++) {
      rolls[index] = (byte) random.nextInt(100);
    }
  }

  @Setup(Level.Iteration)
  public void preload() {
    map = subject.create(keys);
    // In another order than the timed one, or that would walk through memory as it was allocated.
    LongStream wanted =
        LongStream.range(0, operations)
            .map(step -> step * STRIDE % operations)
            .filter(index -> rolls[(int) index] >= inserts)
            .map(index -> numbers[(int) index]);
    (range < operations ? wanted.distinct() : wanted.parallel())
        .forEach(number -> map.put(keys.key(number), this));
    System.gc();
    crew = new Crew(workers, this::work);
  }

  @Benchmark
  public void trial() {
    crew.finish();
  }

  private void work(int worker) {
    int end = (int) ((worker + 1L) * operations / workers);
    int found = 0;
    for (int index = (int) ((long) worker * operations / workers); index < end; index++) {
      found += operate(index) == null ? 0 : 1;
    }
    hits = found;
  }

  private Object operate(int index) {
    if (rolls[index] < inserts) {
      return map.put(probes[index], this);
    }
    return rolls[index] < inserts + searches ? map.get(probes[index]) : map.remove(probes[index]);
  }
}
