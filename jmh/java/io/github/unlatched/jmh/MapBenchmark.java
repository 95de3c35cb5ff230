package io.github.unlatched.jmh;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Single-key loads on any map.
 *
 * <pre>
 * java -jar target/benchmarks.jar MapBenchmark.read -p keys=URL -p size=500000 -t 2
 * </pre>
 */
@State(Scope.Benchmark)
public class MapBenchmark extends Timed {
  @Param({"SKIP_TREE", "SKIP_LIST"})
  public Contender subject;

  @Param("LONG")
  public Keys keys;

  @Param("1000000")
  public int size;

  /** Whether the JVM has used several key types and comparators first. */
  @Param("false")
  public boolean polluted;

  /** Whether the map is told its size when it is made. */
  @Param("false")
  public boolean sized;

  /** The exponent of Zipf's law for the keys that are tried, or 0 for uniform ones. */
  @Param("0")
  public double skew;

  private Population population;

  @Setup
  public void fill(BenchmarkParams params) {
    if (polluted) {
      Pollution.apply(subject);
    }
    population =
        new Population(sized ? subject.sizedFor(size) : subject.create(keys), keys, size, skew);
    if (!params.getBenchmark().endsWith("typical")) { // That would time a larger map.
      Settling.run(this, params);
    }
  }

  @Benchmark
  public Object get(Dice dice) {
    return population.map.get(dice.next(population.probes));
  }

  @Benchmark
  public Object read(Dice dice) {
    return population.mix(population.map, dice, 9, 10);
  }

  @Benchmark
  public Object write(Dice dice) {
    return population.mix(population.map, dice, 1, 3);
  }

  /** The mix of the LC/DC paper: 88% get, 10% put, 2% remove. The map grows as it runs. */
  @Benchmark
  public Object typical(Dice dice) {
    int roll = dice.roll(100);
    if (roll < 88) {
      return get(dice);
    }
    return roll < 98
        ? population.map.put(dice.next(population.arrivals), dice.value())
        : population.map.remove(dice.next(population.probes));
  }

  /** Goes through all the entries. */
  @Benchmark
  @OutputTimeUnit(TimeUnit.SECONDS)
  public int iterateAll(Dice dice) {
    int odd = 0;
    for (Map.Entry<Object, Object> entry : population.map.entrySet()) {
      odd += entry.getKey() == entry.getValue() ? 1 : 0;
    }
    return odd;
  }

  /** Puts and removes only. */
  @Benchmark
  public Object churn(Dice dice) {
    return population.mix(population.map, dice, 0, 1);
  }

  @Benchmark
  public Object overwrite(Dice dice) {
    return population.map.put(dice.next(population.present), dice.value());
  }
}
