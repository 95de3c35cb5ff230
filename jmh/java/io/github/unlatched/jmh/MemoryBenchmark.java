package io.github.unlatched.jmh;

import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.JMException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Bytes per entry, without the keys and values themselves.
 *
 * <pre>
 * java -jar target/benchmarks.jar MemoryBenchmark -p history=DRAINED
 * </pre>
 */
public class MemoryBenchmark extends Gauged {
  private static final int TURNOVERS = 50;

  /** JOL takes minutes to walk a larger map, so that is weighed by what dropping it frees. */
  private static final int MAX_WALKED = 1_000_000;

  /** A skip list's size is random, so a whole map is weighed as the mean of many. */
  private static final int TWINS = 1_000;

  /** What a map has been through when it is weighed. */
  public enum History {
    /** Filled in random order. */
    FULL,
    /** Filled, then each key replaced by a new one, 50 times over. */
    CHURNED,
    /** Filled, then 99% removed. */
    DRAINED,
    /** One of many. The figure is all the bytes that one more such map takes. */
    WHOLE
  }

  @Param({"SKIP_TREE", "SKIP_LIST"})
  public Contender subject;

  @Param("LONG")
  public Keys keys;

  @Param("200000")
  public int size;

  @Param("FULL")
  public History history;

  private final Object value = new Object();

  @Setup
  public void weigh() throws JMException {
    if (history == History.WHOLE) {
      figure = bytesPerTwin();
    } else {
      figure = size <= MAX_WALKED ? bytesWalkedPerEntry() : bytesFreedPerEntry();
    }
  }

  @Benchmark
  public void bytes(Reading reading) {
    reading.figure = figure;
  }

  private double bytesPerTwin() {
    Object[] shared = IntStream.range(0, size).mapToObj(keys::key).toArray();
    Object[] twins = Stream.generate(() -> holding(shared)).limit(1 + TWINS).toArray();
    return (double) (bytesOf(twins) - bytesOf(twins[0])) / TWINS;
  }

  private double bytesWalkedPerEntry() {
    Map<Object, Object> map = aged();
    return (double) (bytesOf(map) - bytesOf(contentsOf(map))) / map.size();
  }

  private double bytesFreedPerEntry() throws JMException {
    Map<Object, Object> map = aged();
    Object[] contents = contentsOf(map);
    int entries = map.size();
    liveBytes(); // The first call makes objects of its own.
    long withMap = liveBytes();
    Reference.reachabilityFence(map);
    map = null;
    long freed = withMap - liveBytes();
    Reference.reachabilityFence(contents);
    return (double) freed / entries;
  }

  /** A removed key that a map still holds is not among these, and so counts against it. */
  private Object[] contentsOf(Map<Object, Object> map) {
    return Stream.concat(map.keySet().stream(), Stream.of(value)).toArray();
  }

  private Map<Object, Object> holding(Object[] shared) {
    Map<Object, Object> map = subject.create(keys);
    Arrays.stream(shared).forEach(key -> map.put(key, value));
    return map;
  }

  private Map<Object, Object> aged() {
    Map<Object, Object> map = subject.create(keys);
    int rounds = history == History.CHURNED ? 1 + TURNOVERS : 1;
    for (long number = 0; number < (long) rounds * size; number++) {
      map.put(keys.key(number), value);
      if (number >= size) {
        map.remove(keys.key(number - size));
      }
    }
    for (int number = 0; history == History.DRAINED && number < size; number++) {
      if (number % 100 != 0) {
        map.remove(keys.key(number));
      }
    }
    return map;
  }
}
