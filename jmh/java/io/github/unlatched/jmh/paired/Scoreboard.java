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

/** Carries the speeds of a paired fork to JMH, which lets only a profiler name its own results. */
public final class Scoreboard implements InternalProfiler {
  private static final List<ScalarResult> SPEEDS = new ArrayList<>();

  static synchronized void post(String name, double stepsPerNano, TimeUnit unit) {
    double speed = stepsPerNano * unit.toNanos(1);
    SPEEDS.add(
        new ScalarResult(name, speed, "ops/" + TimeValue.tuToString(unit), AggregationPolicy.AVG));
  }

  private static synchronized List<ScalarResult> takeAll() {
    List<ScalarResult> speeds = List.copyOf(SPEEDS);
    SPEEDS.clear();
    return speeds;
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
