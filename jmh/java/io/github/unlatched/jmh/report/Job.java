package io.github.unlatched.jmh.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.github.unlatched.jmh.Entrant;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One entrant on one row, in a JVM of its own. */
final class Job {
  final Label label;
  final Row row;
  private final Entrant entrant;

  Job(Row row, Entrant entrant, int threads, int fork) {
    this.label = new Label(row, entrant, threads, fork);
    this.row = row;
    this.entrant = entrant;
  }

  Sample run() throws RunnerException {
    RunResult result =
        new Runner(
                row.options(entrant, label.threads)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream text = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    ResultFormatFactory.getInstance(ResultFormatType.JSON, text).writeOut(List.of(result));
    JsonElement all = JsonParser.parseString(bytes.toString(StandardCharsets.UTF_8));
    return Sample.labelled(all.getAsJsonArray().get(0).getAsJsonObject(), label);
  }
}
