package io.github.unlatched.jmh;

import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The dissertation's iteration under contention: the keys that one thread passes, in a set of
 * 5,000,000, while the other workers do 90% lookups, 9% additions and 1% removals.
 *
 * <pre>
 * java -jar target/benchmarks.jar IterationBenchmark -p workers=2
 * </pre>
 */
@State(Scope.Benchmark)
public class IterationBenchmark extends Timed {
  private static final int SIZE = 5_000_000;

  @Param({"SKIP_TREE_SET", "SKIP_LIST_SET"})
  public Contender subject;

  /** All threads, the iterating one included. Leave JMH's own {@code -t} at 1. */
  @Param("1")
  public int workers;

  private Map<Object, Object> map;
  private Iterator<Object> iterator = Collections.emptyIterator();
  private Crew others;
  private volatile boolean isOver;

  @Setup
  public void fill() {
    map = subject.create(Keys.INTEGER);
    IntStream.range(0, SIZE).parallel().forEach(number -> map.put(Keys.INTEGER.key(number), this));
    System.gc();
    others = new Crew(workers - 1, this::contend);
    others.release();
  }

  @Benchmark
  public Object iterate() {
    if (!iterator.hasNext()) {
      iterator = map.keySet().iterator();
    }
    return iterator.next();
  }

  @TearDown
  public void stop() {
    isOver = true;
    others.finish();
  }

  private void contend(int worker) {
    SplittableRandom random = new SplittableRandom(worker);
    while (!isOver) {
      int roll = random.nextInt(100);
      if (roll < 9) {
        map.put(random.nextInt(), this);
      } else if (roll == 9) {
        map.remove(Keys.INTEGER.key(random.nextInt(SIZE)));
      } else {
        map.get(Keys.INTEGER.key(random.nextInt(SIZE)));
      }
    }
  }
}
