package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Entrant;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** One entrant on one row, in a JVM of its own. */
final class SoloJob extends Job {
  private static final int MAX_TRIES = 3;
  private static final int GROWTH = 4;

  /** JMH's own bookkeeping, before and after the timed loop, gets compiled too. */
  static final double QUIET_PERCENT = 2;

  private static final double LATENCY_PERCENT = 0.3;

  /** The timed part of a row that checks the pairing. */
  private static final int LONG_RUN_SECONDS = 4;

  /** Short ones, so that the JIT's last work spoils few of them. */
  private static final int ITERATIONS_A_SECOND = 4;

  private final Label label;
  private final Row row;
  private final Entrant entrant;

  SoloJob(Row row, Entrant entrant, int threads, int fork) {
    this.label = new Label(row, entrant, threads, fork, false);
    this.row = row;
    this.entrant = entrant;
  }

  @Override
  List<Label> labels() {
    return List.of(label);
  }

  @Override
  double seconds() {
    return row.seconds() + (row.check == Check.UNPAIRED ? LONG_RUN_SECONDS : 0);
  }

  @Override
  List<Sample> run() throws RunnerException {
    RunResult run = fork(options());
    return List.of(Sample.labelled(jsonOf(row.leavesOutTheJit() ? quietPart(run) : run), label));
  }

  @Override
  public String toString() {
    return label.toString();
  }

  /** Keeps the last iterations that the JIT left alone. With too few, it tries a longer run. */
  private RunResult quietPart(RunResult first) throws RunnerException {
    RunResult run = first;
    int planned = iterations(run).size();
    // Percentiles need samples of one size, and show a stop that a mean would not.
    boolean isLatency = row.kind == Row.Kind.LATENCY;
    for (int tries = 1; ; tries++) {
      List<IterationResult> quiet =
          JitWatch.quietOnes(iterations(run), isLatency ? LATENCY_PERCENT : QUIET_PERCENT);
      if ((isLatency ? 1 : 2) * quiet.size() >= planned) {
        List<IterationResult> last =
            quiet.subList(Math.max(0, quiet.size() - planned), quiet.size());
        BenchmarkParams params = run.getParams();
        return new RunResult(params, List.of(new BenchmarkResult(params, last)));
      } else if (tries == MAX_TRIES) {
        throw new IllegalStateException("the JIT was still at work in the timed iterations");
      }
      run =
          fork(
              options()
                  .measurementIterations(row.grows ? planned : GROWTH * iterations(run).size()));
    }
  }

  private ChainedOptionsBuilder options() {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("Benchmark\\." + row.method + "$")
            .param("subject", entrant.name())
            .jvmArgsAppend(row.flags(1));
    row.parameters().forEach(options::param);
    if (row.kind == Row.Kind.LATENCY) {
      options.mode(Mode.SampleTime);
    } else if (row.kind == Row.Kind.SPEED && !row.hasWorkers) {
      options.addProfiler("gc");
    }
    if (row.leavesOutTheJit()) {
      options.addProfiler(JitWatch.class);
    }
    if (row.check == Check.UNPAIRED) {
      options
          .measurementIterations(LONG_RUN_SECONDS * ITERATIONS_A_SECOND)
          .measurementTime(TimeValue.milliseconds(1_000 / ITERATIONS_A_SECOND));
    }
    return row.hasWorkers
        ? options.param("workers", String.valueOf(label.threads))
        : options.threads(label.threads);
  }

  private static Collection<IterationResult> iterations(RunResult run) {
    return run.getAggregatedResult().getIterationResults();
  }
}
