package io.github.unlatched.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * One {@link Use}, in a JVM that has already run the others of its group on the same class of map.
 *
 * <pre>
 * java -jar target/benchmarks.jar EverydayBenchmark -p use=TIMERS -t 2
 * </pre>
 */
@State(Scope.Benchmark)
@Warmup(iterations = 3, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class EverydayBenchmark extends Timed {
  private static final long NANOS_OF_A_NEIGHBOUR = 20_000_000;

  @Param({"SKIP_TREE", "SKIP_LIST"})
  public Contender subject;

  @Param public Use use;

  private Loads.Load load;

  @Setup
  public void prepare(BenchmarkParams params) {
    for (Use neighbour : Use.values()) {
      if (neighbour != use && neighbour.group.equals(use.group)) {
        Loads.Load other = neighbour.briefly(subject);
        Dice dice = new Dice().seed(0, 1);
        for (long end = System.nanoTime() + NANOS_OF_A_NEIGHBOUR; System.nanoTime() < end; ) {
          other.step(dice);
        }
      }
    }
    load = use.on(subject);
    Settling.run(params.getThreads(), this::everyday);
  }

  @Benchmark
  public Object everyday(Dice dice) {
    return load.step(dice);
  }
}
