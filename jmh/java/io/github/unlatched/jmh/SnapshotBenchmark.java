package io.github.unlatched.jmh;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.MapSnapshot;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The write load, beside one more thread that scans one consistent view after another. The JDK's
 * map gets a read-write lock in the way that costs it least: its updates share the lock, its
 * lookups take none, and a scan has it alone. It is fair, or the scans would keep all updates out.
 *
 * <pre>
 * java -jar target/benchmarks.jar SnapshotBenchmark -t 2
 * </pre>
 */
@State(Scope.Benchmark)
public class SnapshotBenchmark extends Timed {
  @Param({"SKIP_TREE", "SNAP_TREE", "SKIP_LIST"})
  public Contender subject;

  @Param("LONG")
  public Keys keys;

  @Param("1000000")
  public int size;

  private final ReadWriteLock lock = new ReentrantReadWriteLock(true);
  private Population population;
  private Crew scanner;
  private volatile boolean isOver;
  private volatile long scanned;

  @Setup
  public void start(BenchmarkParams params) {
    population = new Population(subject.create(keys), keys, size, 0);
    scanner = new Crew(1, index -> scanUntilOver());
    scanner.release();
    Settling.run(this, params);
  }

  @TearDown
  public void stop() {
    isOver = true;
    scanner.finish();
    if (scanned == 0) {
      throw new IllegalStateException("no scan ran");
    }
  }

  @Benchmark
  public Object writeBesideScans(Dice dice) {
    if (dice.roll(3) == 0) {
      return population.map.get(dice.next(population.probes));
    } else if (subject != Contender.SKIP_LIST) {
      return population.mix(population.map, dice, 0, 1);
    }
    Lock shared = lock.readLock();
    shared.lock();
    try {
      return population.mix(population.map, dice, 0, 1);
    } finally {
      shared.unlock();
    }
  }

  private void scanUntilOver() {
    while (!isOver) {
      if (subject == Contender.SKIP_TREE) {
        try (MapSnapshot<?, ?> seen = ((ConcurrentSkipTreeMap<?, ?>) population.map).snapshot()) {
          scan(seen);
        }
      } else if (subject == Contender.SNAP_TREE) {
        scan(((SnapTreeMap<?, ?>) population.map).clone());
      } else {
        lock.writeLock().lock();
        try {
          scan(population.map);
        } finally {
          lock.writeLock().unlock();
        }
      }
    }
  }

  private void scan(Map<?, ?> view) {
    long count = 0;
    for (Object value : view.values()) {
      count += value == this ? 0 : 1;
    }
    scanned = count;
  }
}
