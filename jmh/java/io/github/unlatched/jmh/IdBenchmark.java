package io.github.unlatched.jmh;

import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The longs from 0 upwards, in order. Each thread goes through them from a start of its own.
 *
 * <pre>
 * java -jar target/benchmarks.jar IdBenchmark -p subject=RESIZABLE,HASH_MAP
 * </pre>
 */
@State(Scope.Benchmark)
public class IdBenchmark extends Timed {
  @Param({"RESIZABLE", "HASH_MAP"})
  public Contender subject;

  @Param("1000000")
  public int size;

  private Map<Object, Object> map;
  private volatile Map<Object, Object> filling;
  private long share;

  @Setup
  public void fill(BenchmarkParams params) {
    share = size / params.getThreads();
    map = subject.create(Keys.LONG);
    filling = subject.create(Keys.LONG);
    for (long id = 0; id < size && !params.getBenchmark().endsWith("fillInOrder"); id++) {
      map.put(id, this);
    }
    System.gc();
    Settling.run(this, params);
  }

  @Benchmark
  public Object getInOrder(Dice dice) {
    return map.get(next(dice));
  }

  @Benchmark
  public Object getAtRandom(Dice dice) {
    return map.get((long) dice.roll(size));
  }

  /** Fills one map after another. The first thread starts a new one when it has put its share. */
  @Benchmark
  public Object fillInOrder(Dice dice) {
    if (++dice.calls >= share) {
      dice.calls = 0;
      if (dice.thread == 0) {
        filling = subject.create(Keys.LONG);
      }
    }
    return filling.put(dice.calls + dice.thread * share, this);
  }

  private long next(Dice dice) {
    dice.calls = dice.calls + 1 == size ? 0 : dice.calls + 1;
    long id = dice.calls + dice.thread * share;
    return id < size ? id : id - size;
  }
}
