package io.github.unlatched.jmh;

import io.github.unlatched.jmh.AtomicBenchmark.Way;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The microseconds that it takes to clear 100,000 of 1,000,000 long keys, by a view or in a batch.
 * The keys are put back, untimed, after each clear. It is the median of 40, after as many to warm
 * up.
 *
 * <pre>
 * java -jar target/benchmarks.jar RangeClear
 * </pre>
 */
public class RangeClearBenchmark extends Gauged {
  private static final int SIZE = 1_000_000;
  private static final int CLEARED = 100_000;
  private static final int ROUNDS = 40;

  @Param public Way subject;

  private final ConcurrentSkipTreeMap<Long, Object> map = new ConcurrentSkipTreeMap<>();

  @Setup
  public void clearInTurn() {
    putShuffled(0, SIZE);
    double[] times = IntStream.range(0, 2 * ROUNDS).mapToDouble(this::timeOneClear).toArray();
    figure =
        IntStream.range(ROUNDS, 2 * ROUNDS)
            .mapToDouble(round -> times[round])
            .sorted()
            .toArray()[ROUNDS / 2];
  }

  @Benchmark
  public void clearRange(Reading reading) {
    reading.figure = figure;
  }

  private double timeOneClear(int round) {
    long from = (long) round * CLEARED % SIZE;
    Map<Long, Object> range = map.subMap(from, from + CLEARED);
    long start = System.nanoTime();
    if (subject == Way.PIECEMEAL) {
      range.clear();
    } else {
      map.batch().clear(range).commit();
    }
    long nanos = System.nanoTime() - start;
    putShuffled(from, CLEARED);
    return nanos / 1000.0;
  }

  private void putShuffled(long from, int count) {
    List<Long> keys = new ArrayList<>();
    IntStream.range(0, count).forEach(offset -> keys.add(from + offset));
    Collections.shuffle(keys, new Random(from));
    keys.forEach(key -> map.put(key, this));
  }
}
