package io.github.unlatched.jmh.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.github.unlatched.jmh.Entrant;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One entrant on one row, in a JVM of its own. */
final class Job {
  private static final int MAX_TRIES = 3;
  private static final int GROWTH = 4;

  /** JMH's own bookkeeping, before and after the timed loop, gets compiled too. */
  static final double QUIET_PERCENT = 2;

  private static final double LATENCY_PERCENT = 0.3;

  final Label label;
  final Row row;
  private final Entrant entrant;

  Job(Row row, Entrant entrant, int threads, int fork) {
    this.label = new Label(row, entrant, threads, fork);
    this.row = row;
    this.entrant = entrant;
  }

  /** Keeps the last iterations that the JIT left alone. With too few, it tries a longer run. */
  Sample run() throws RunnerException {
    RunResult run = run(options());
    if (!row.leavesOutTheJit()) {
      return sampleOf(run);
    }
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
        return sampleOf(new RunResult(params, List.of(new BenchmarkResult(params, last))));
      } else if (tries == MAX_TRIES) {
        throw new IllegalStateException("the JIT was still at work in the timed iterations");
      }
      run =
          run(
              options()
                  .measurementIterations(row.grows ? planned : GROWTH * iterations(run).size()));
    }
  }

  private ChainedOptionsBuilder options() {
    return row.options(entrant, label.threads);
  }

  private static RunResult run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.shouldFailOnError(true).verbosity(VerboseMode.SILENT).build())
        .runSingle();
  }

  private static Collection<IterationResult> iterations(RunResult run) {
    return run.getAggregatedResult().getIterationResults();
  }

  private Sample sampleOf(RunResult result) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream text = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    ResultFormatFactory.getInstance(ResultFormatType.JSON, text).writeOut(List.of(result));
    JsonElement all = JsonParser.parseString(bytes.toString(StandardCharsets.UTF_8));
    return Sample.labelled(all.getAsJsonArray().get(0).getAsJsonObject(), label);
  }
}
