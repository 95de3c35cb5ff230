package io.github.unlatched.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Single-key loads on any map.
 *
 * <pre>
 * java -jar target/benchmarks.jar MapBenchmark.read -p keys=URL -p size=500000 -t 2
 * </pre>
 *
 * <p>Compare only figures from one run, on a machine that is doing nothing else. The forks compile
 * in the foreground, since with every core busy the JIT would otherwise still be at work when the
 * warm-up ends.
 */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch", "-Xbatch"})
public class MapBenchmark {
  @Param({"SKIP_TREE", "SKIP_LIST"})
  public Contender map;

  @Param("LONG")
  public Keys keys;

  @Param("1000000")
  public int size;

  /** Whether the JVM has used several key types and comparators first. */
  @Param("false")
  public boolean polluted;

  private Population population;

  @Setup
  public void fill() {
    if (polluted) {
      Pollution.apply(map);
    }
    population = new Population(map.create(keys), keys, size);
  }

  @Benchmark
  public Object get(Dice dice) {
    return population.map.get(dice.next(population.probes));
  }

  @Benchmark
  public Object read(Dice dice) {
    return population.mix(dice, 9, 10);
  }

  @Benchmark
  public Object write(Dice dice) {
    return population.mix(dice, 1, 3);
  }

  @Benchmark
  public Object overwrite(Dice dice) {
    return population.map.put(dice.next(population.present), dice.value());
  }
}
