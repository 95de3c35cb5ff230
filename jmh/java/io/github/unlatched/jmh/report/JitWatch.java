package io.github.unlatched.jmh.report;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Records the share of each iteration in which the JIT was at work. The forks compile in the
 * foreground, so that is time for which a thread of the benchmark stood still.
 */
public final class JitWatch implements InternalProfiler {
  static final String RESULT = "jit.share";

  private static final CompilationMXBean COMPILER = ManagementFactory.getCompilationMXBean();

  private static volatile long startNanos;
  private static volatile long compiledMillis;

  /** Leaves all that has happened so far out of this iteration's share. */
  public static void start() {
    compiledMillis = COMPILER.getTotalCompilationTime();
    startNanos = System.nanoTime();
  }

  /** Returns the iterations in which the JIT had no greater share. */
  static List<IterationResult> quietOnes(Collection<IterationResult> iterations, double percent) {
    return iterations.stream()
        .filter(
            each ->
                each.getRawSecondaryResults().get(RESULT).iterator().next().getScore() <= percent)
        .collect(Collectors.toList());
  }

  @Override
  public String getDescription() {
    return "The share of an iteration in which the JIT was at work";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    start();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    double millis = (System.nanoTime() - startNanos) / 1e6;
    double percent = 100 * (COMPILER.getTotalCompilationTime() - compiledMillis) / millis;
    return List.of(new ScalarResult(RESULT, percent, "%", AggregationPolicy.MAX));
  }
}
