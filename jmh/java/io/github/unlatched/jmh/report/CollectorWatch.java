package io.github.unlatched.jmh.report;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Records the collector of the fork that it runs in, which need not be that of the report's own
 * JVM. A result can only be a number, so the collector is in the result's name.
 */
public final class CollectorWatch implements InternalProfiler {
  private static final String PREFIX = "collector.";

  static boolean isResult(String name) {
    return name.startsWith(PREFIX);
  }

  /** Returns the title of the collector that a sample was measured under. */
  static Optional<String> titleIn(Sample sample) {
    return sample.secondaryNames().stream()
        .filter(CollectorWatch::isResult)
        .map(name -> name.substring(PREFIX.length()))
        .findFirst();
  }

  @Override
  public String getDescription() {
    return "The garbage collector that a fork ran";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    List<GarbageCollectorMXBean> beans = ManagementFactory.getGarbageCollectorMXBeans();
    String title = beans.isEmpty() ? "no collector" : Collector.titleOf(beans.get(0).getName());
    return List.of(new ScalarResult(PREFIX + title, 1, "", AggregationPolicy.MAX));
  }
}
