package io.github.unlatched.jmh;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The longest single {@code put}, in microseconds, while a map grows from empty. It is the thread's
 * own processor time, which leaves out collector pauses, and the median of three growths.
 */
final class LongestPut implements ToDoubleFunction<Contender> {
  private static final int SIZE = 4_000_000;

  static Section section(Contender... contenders) {
    return new GaugeSection<>(
        "The longest put in microseconds", List.of(contenders), List.of(new LongestPut()));
  }

  @Override
  public double applyAsDouble(Contender contender) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double[] longest = new double[3];
    for (int growth = 0; growth < longest.length; growth++) {
      Map<Object, Object> map = contender.create(Keys.LONG);
      long before = clock.getCurrentThreadCpuTime();
      for (int number = 0; number < SIZE; number++) {
        map.put(Keys.LONG.key(number), this);
        long after = clock.getCurrentThreadCpuTime();
        longest[growth] = Math.max(longest[growth], (after - before) / 1000.0);
        before = after;
      }
    }
    return Section.median(longest);
  }

  @Override
  public String toString() {
    return "growing to " + Keys.LONG.describe(SIZE);
  }
}
