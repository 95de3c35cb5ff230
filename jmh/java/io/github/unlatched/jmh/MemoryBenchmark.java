package io.github.unlatched.jmh;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
      Object[] shared = IntStream.range(0, size).mapToObj(keys::key).toArray();
      Object[] twins = Stream.generate(() -> holding(shared)).limit(1 + TWINS).toArray();
      figure = (double) (bytesOf(twins) - bytesOf(twins[0])) / TWINS;
      return;
    }
    Map<Object, Object> map = aged();
    // A removed key that a map still holds counts against it.
    List<Object> contents = new ArrayList<>(map.keySet());
    contents.add(value);
    int entries = map.size();
    if (size <= MAX_WALKED) {
      figure = (double) (bytesOf(map) - bytesOf(contents.toArray())) / entries;
      return;
    }
    liveBytes(); // The first call makes objects of its own.
    long withMap = liveBytes();
    Reference.reachabilityFence(map);
    map = null;
    figure = (double) (withMap - liveBytes()) / entries;
    Reference.reachabilityFence(contents);
  }

  @Benchmark
  public void bytes(Reading reading) {
    reading.figure = figure;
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
