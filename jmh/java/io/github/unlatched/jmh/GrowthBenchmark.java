package io.github.unlatched.jmh;

import java.util.Map;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The experiment of the LC/DC paper: 50,000,000 operations on random keys, 88% get, 10% put and 2%
 * remove, in a table that is made for 2^18 entries and starts 1% full. So many keys cannot be made
 * beforehand, so each operation boxes its own.
 *
 * <pre>
 * java -jar target/benchmarks.jar GrowthBenchmark -p workers=2
 * </pre>
 */
public class GrowthBenchmark extends Batched {
  private static final int CAPACITY = 1 << 18;
  private static final int OPERATIONS = 50_000_000;

  @Param({"WAIT_FREE", "HASH_MAP"})
  public Contender subject;

  private Map<Object, Object> map;
  private Crew crew;

  /** Gives the results a use. */
  private volatile int hits;

  @Setup(Level.Iteration)
  public void fill() {
    map = Population.filled(subject.sizedFor(CAPACITY), Keys.INTEGER, CAPACITY / 100);
    System.gc();
    crew = new Crew(workers, this::work);
  }

  @Benchmark
  public void growth() {
    crew.finish();
  }

  private void work(int worker) {
    SplittableRandom random = new SplittableRandom(worker);
    int found = 0;
    for (int count = OPERATIONS / workers; count > 0; count--) {
      Integer key = random.nextInt();
      int roll = random.nextInt(100);
      Object result = roll < 88 ? map.get(key) : roll < 98 ? map.put(key, this) : map.remove(key);
      found += result == null ? 0 : 1;
    }
    hits = found;
  }
}
