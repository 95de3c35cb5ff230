package io.github.unlatched.jmh.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What one JVM measures. */
abstract class Job {
  /** Returns the labels of the samples that it gives. */
  abstract List<Label> labels();

  /** Returns a guess at its time. */
  abstract double seconds();

  abstract List<Sample> run() throws RunnerException;

  static RunResult fork(ChainedOptionsBuilder options) throws RunnerException {
    options.addProfiler(CollectorWatch.class).shouldFailOnError(true);
    return new Runner(options.verbosity(VerboseMode.SILENT).build()).runSingle();
  }

  static JsonObject jsonOf(RunResult result) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream text = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    ResultFormatFactory.getInstance(ResultFormatType.JSON, text).writeOut(List.of(result));
    JsonElement all = JsonParser.parseString(bytes.toString(StandardCharsets.UTF_8));
    return all.getAsJsonArray().get(0).getAsJsonObject();
  }
}
