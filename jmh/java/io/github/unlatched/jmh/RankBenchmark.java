package io.github.unlatched.jmh;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.MapSnapshot;
import java.util.NavigableMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Asking for a key's place among the others.
 *
 * <pre>
 * java -jar target/benchmarks.jar RankBenchmark
 * </pre>
 */
@State(Scope.Benchmark)
public class RankBenchmark extends Timed {
  @Param public Way subject;

  @Param("LONG")
  public Keys keys;

  @Param("1000000")
  public int size;

  private NavigableMap<Object, Object> map;
  private Population population;
  private MapSnapshot<Object, Object> kept;

  @Setup
  public void fill(BenchmarkParams params) {
    Contender kind = subject == Way.HEAD_SIZE ? Contender.SKIP_LIST : Contender.SKIP_TREE;
    map = (NavigableMap<Object, Object>) kind.create(keys);
    population = new Population(map, keys, size, 0);
    kept = subject == Way.LATER_RANK || subject == Way.ENTRY_AT ? snapshot() : null;
    Settling.run(this, params);
  }

  @Benchmark
  public Object ask(Dice dice) {
    Object key = dice.next(population.probes);
    switch (subject) {
      case HEAD_SIZE:
        return map.headMap(key).size();
      case FIRST_RANK:
        try (MapSnapshot<Object, Object> seen = snapshot()) {
          return seen.rank(key);
        }
      case GET:
        return map.get(key);
      case LATER_RANK:
        return kept.rank(key);
      default:
        return kept.entryAt(dice.roll(kept.size()));
    }
  }

  private MapSnapshot<Object, Object> snapshot() {
    return ((ConcurrentSkipTreeMap<Object, Object>) map).snapshot();
  }

  /** The first is the baseline of the second, and the third of the rest. */
  public enum Way implements Entrant {
    HEAD_SIZE("the JDK's headMap(key).size()"),
    FIRST_RANK("snapshot, rank, close"),
    GET("our get"),
    LATER_RANK("rank"),
    ENTRY_AT("entryAt");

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
      return this == HEAD_SIZE ? null : Product.SKIP_TREE;
    }
  }
}
