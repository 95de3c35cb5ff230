package io.github.unlatched.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The read load on a random one of 100,000 maps, each of about 8 entries.
 *
 * <pre>
 * java -jar target/benchmarks.jar TinyMaps -p subject=HASH_TRIE,HASH_MAP
 * </pre>
 */
@State(Scope.Benchmark)
public class TinyMapsBenchmark extends Timed {
  private static final int MAPS = 100_000;
  private static final int ENTRIES = 8;

  @Param({"SKIP_TREE", "SKIP_LIST"})
  public Contender subject;

  @Param("LONG")
  public Keys keys;

  private final List<Map<Object, Object>> maps = new ArrayList<>();
  private Population population;

  @Setup
  public void fill() {
    for (int count = 0; count < MAPS; count++) {
      maps.add(Population.filled(subject.create(keys), keys, ENTRIES));
    }
    population = new Population(subject.create(keys), keys, ENTRIES, 0);
  }

  @Benchmark
  public Object readTiny(Dice dice) {
    return population.mix(maps.get(dice.roll(MAPS)), dice, 9, 10);
  }
}
