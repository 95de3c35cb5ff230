package io.github.unlatched.jmh;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The longest single {@code put}, in microseconds, while a map grows from empty. It is the thread's
 * own processor time, which leaves out collector pauses, and the median of three growths.
 *
 * <pre>
 * java -jar target/benchmarks.jar LongestPut
 * </pre>
 */
public class LongestPutBenchmark extends Gauged {
  private static final int SIZE = 4_000_000;

  @Param({"HASH_MAP", "RESIZABLE", "WAIT_FREE"})
  public Contender subject;

  @Setup
  public void grow() {
    figure = DoubleStream.generate(this::longestOfOneGrowth).limit(3).sorted().toArray()[1];
  }

  @Benchmark
  public void longestPut(Reading reading) {
    reading.figure = figure;
  }

  private double longestOfOneGrowth() {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    Map<Object, Object> map = subject.create(Keys.LONG);
    long longest = 0;
    long before = clock.getCurrentThreadCpuTime();
    for (int number = 0; number < SIZE; number++) {
      map.put(Keys.LONG.key(number), this);
      long after = clock.getCurrentThreadCpuTime();
      longest = Math.max(longest, after - before);
      before = after;
    }
    return longest / 1000.0;
  }
}
