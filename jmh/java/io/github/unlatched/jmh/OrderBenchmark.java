package io.github.unlatched.jmh;

import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Loads that use the order of the keys.
 *
 * <pre>
 * java -jar target/benchmarks.jar OrderBenchmark.scanDown -p subject=SKIP_TREE,SNAP_TREE
 * </pre>
 */
@State(Scope.Benchmark)
public class OrderBenchmark extends Timed {
  private static final int SCAN_LENGTH = 100;

  @Param({"SKIP_TREE", "SKIP_LIST"})
  public Contender subject;

  /** The window load needs {@code LONG}. */
  @Param("LONG")
  public Keys keys;

  @Param("200000")
  public int size;

  /** Of the map that a scan reads. */
  @Param("SCATTERED")
  public Layout layout;

  private final AtomicLong clock = new AtomicLong();
  private NavigableMap<Object, Object> ordered;
  private Object[] probes;

  @Setup
  public void fill(BenchmarkParams params) {
    ordered = (NavigableMap<Object, Object>) subject.create(keys);
    if (params.getBenchmark().endsWith("window")) {
      while (clock.get() < size) {
        ordered.put(clock.getAndIncrement(), this);
      }
    } else if (params.getBenchmark().contains(".scan")) {
      probes = new Population(ordered, keys, size, layout).probes;
    } else {
      probes = new Population(ordered, keys, size, 0).probes;
    }
    Settling.run(this, params);
  }

  @Benchmark
  public void scanUp(Dice dice, Blackhole sink) {
    scan(ordered.tailMap(dice.next(probes), true), sink);
  }

  @Benchmark
  public void scanDown(Dice dice, Blackhole sink) {
    scan(ordered.headMap(dice.next(probes), true).descendingMap(), sink);
  }

  /** Puts a rising key and polls the first entry. All threads draw from one clock. */
  @Benchmark
  public Object window(Dice dice) {
    ordered.put(clock.getAndIncrement(), dice.value());
    return ordered.pollFirstEntry();
  }

  @Benchmark
  public Object floor(Dice dice) {
    return ordered.floorEntry(dice.next(probes));
  }

  @Benchmark
  public Object first() {
    return ordered.firstEntry();
  }

  @Benchmark
  public boolean bothEnds(Dice dice) {
    return ordered.firstKey() == ordered.lastKey();
  }

  static void scan(Map<Object, Object> view, Blackhole sink) {
    Iterator<Map.Entry<Object, Object>> entries = view.entrySet().iterator();
    for (int count = 0; count < SCAN_LENGTH && entries.hasNext(); count++) {
      Map.Entry<Object, Object> entry = entries.next();
      sink.consume(entry.getKey());
      sink.consume(entry.getValue());
    }
  }
}
