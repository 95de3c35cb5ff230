package io.github.unlatched.jmh.paired;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.options.TimeValue;

/** Carries the figures of a paired fork to JMH, which lets only a profiler name its own results. */
public final class Scoreboard implements InternalProfiler {
  /** Follows the name of a speed, in that of the same entrant's bytes for each step. */
  public static final String ALLOCATION = " allocates";

  private static final List<ScalarResult> FIGURES = new ArrayList<>();

  static synchronized void post(
      String name, double stepsPerNano, double bytesPerStep, TimeUnit unit) {
    double speed = stepsPerNano * unit.toNanos(1);
    FIGURES.add(
        new ScalarResult(name, speed, "ops/" + TimeValue.tuToString(unit), AggregationPolicy.AVG));
    FIGURES.add(new ScalarResult(name + ALLOCATION, bytesPerStep, "B/op", AggregationPolicy.AVG));
  }

  private static synchronized List<ScalarResult> takeAll() {
    List<ScalarResult> figures = List.copyOf(FIGURES);
    FIGURES.clear();
    return figures;
  }

  @Override
  public String getDescription() {
    return "The speeds of the entrants that took turns";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return takeAll();
  }
}
