package io.github.unlatched.jmh;

import io.github.unlatched.skiptree.Batch;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.MapSnapshot;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.Blackhole;

/**
 * What it costs the skip tree to do at one instant what it could do piece by piece.
 *
 * <pre>
 * java -jar target/benchmarks.jar AtomicBenchmark -t 2
 * </pre>
 */
@State(Scope.Benchmark)
public class AtomicBenchmark extends Timed {
  private static final int BATCH_SIZE = 10;

  @Param public Way subject;

  @Param("LONG")
  public Keys keys;

  @Param("1000000")
  public int size;

  private final ConcurrentSkipTreeMap<Object, Object> map = new ConcurrentSkipTreeMap<>();
  private Population population;

  @Setup
  public void fill(BenchmarkParams params) {
    population = new Population(map, keys, size, 0);
    Settling.run(this, params);
  }

  @Benchmark
  public void readHundred(Dice dice, Blackhole sink) {
    if (subject == Way.PIECEMEAL) {
      OrderBenchmark.scan(map.tailMap(dice.next(population.probes), true), sink);
    } else {
      try (MapSnapshot<Object, Object> seen = map.snapshot()) {
        OrderBenchmark.scan(seen.tailMap(dice.next(population.probes), true), sink);
      }
    }
  }

  @Benchmark
  public boolean putTen(Dice dice) {
    if (subject == Way.PIECEMEAL) {
      for (int count = 0; count < BATCH_SIZE; count++) {
        map.put(dice.next(population.present), dice.value());
      }
      return true;
    }
    Batch<Object, Object> batch = map.batch();
    for (int count = 0; count < BATCH_SIZE; count++) {
      batch.put(dice.next(population.present), dice.value());
    }
    return batch.commit();
  }

  /** The baseline comes first. */
  public enum Way implements Entrant {
    PIECEMEAL("ordinary calls"),
    ATOMIC("snapshot or batch");

    private final String title;

    Way(String title) {
      this.title = title;
    }

    @Override
    public String title() {
      return title;
    }

    @Override
    public Product product() {
      return Product.SKIP_TREE;
    }
  }
}
