package io.github.unlatched.jmh.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** What a report makes of results that are made up. */
class FindingsTest {
  private static final String SAMPLE =
      "{mode: thrpt, jvmArgs: [], primaryMetric: {score: %s, scoreUnit: 'ops/us'},"
          + " secondaryMetrics: {figure: {score: %1$s}}}";

  @TempDir Path directory;

  @Test
  void verdictNamesTheWinsTheLossesAndTheMemory() {
    Map<String, Double> ours =
        Map.of("lookups in a large map", 3.46, "firstKey", 0.6, "for long keys", 0.54);
    Findings findings = new Findings(results(ours, "compare"));
    List<String> lines = findings.verdict().lines().collect(Collectors.toList());
    assertTrue(lines.contains("Faster at lookups in a large map (3.5x)."), lines.toString());
    assertTrue(lines.contains("Slower at firstKey (0.6x)."), lines.toString());
    assertTrue(findings.verdict().contains("a queue of timers (1.0x)"));
    assertTrue(findings.verdict().contains("memory is 54% for long keys, 100% for your own"));
    assertTrue(findings.markdown().endsWith("--forks 3 gives it an error.\n"));
    assertTrue(findings.tables().contains("3.46 (one fork)"));
  }

  @Test
  void severalForksGiveIntervalsAndOnlyRowsWithAMeaningAVerdict() {
    String text = new Findings(results(Map.of(), "compare", "--forks", "3")).markdown();
    assertTrue(text.contains("median of 3 forks") && text.contains("draw: 1.00 (1.00-1.00)"), text);
    assertTrue(text.contains("Slower at none of these uses.") && !text.contains("one JVM"), text);
    assertFalse(text.contains("Geometric mean"));
    Findings everyday = new Findings(results(Map.of(), "report", "--experiment", "everyday"));
    assertEquals("", everyday.verdict());
    assertTrue(everyday.tables().contains("Geometric mean"));
  }

  @Test
  void verdictNamesTheKeysAndSizesThatWereChosen() {
    String verdict =
        new Findings(results(Map.of(), "compare", "--keys", "url", "--sizes", "100")).verdict();
    assertTrue(verdict.contains("get on 100 url keys") && verdict.contains("% for 100 url keys"));
    assertFalse(verdict.contains("large map") || verdict.contains("long keys"), verdict);
  }

  @Test
  void nameOfAKeyFileStaysTextAndNoKeyOrDirectoryIsShown() throws IOException {
    Path file = directory.resolve("<img src=x> @SCRIPTS@ &lt; [a](b) *c*.txt");
    Files.write(file, List.of("secret-1", "secret-2"));
    new Findings(results(Map.of(), "report", "--key-file", file.toString())).writeTo(directory);
    String page = Files.readString(directory.resolve(Findings.PAGE));
    String tables = Files.readString(directory.resolve(Findings.TABLES));
    assertTrue(page.contains("from &lt;img src=x> @SCRIPTS@ &amp;lt; [a](b) *c*.txt"));
    assertTrue(tables.contains("from \\<img src=x> @SCRIPTS@ \\&lt; [a]\\(b) \\*c\\*.txt"), tables);
    for (String hidden : List.of("secret", directory.toString())) {
      assertFalse(page.contains(hidden) || tables.contains(hidden), hidden);
    }
  }

  @Test
  void iterationInWhichTheJitWorkedIsLeftOut() {
    List<IterationResult> all = List.of(iteration(80), iteration(0), iteration(3), iteration(1));
    assertEquals(List.of(all.get(1), all.get(3)), JitWatch.quietOnes(all, Job.QUIET_PERCENT));
  }

  private static IterationResult iteration(double percent) {
    IterationResult iteration = new IterationResult(null, null, null);
    iteration.addResult(new ScalarResult(JitWatch.RESULT, percent, "%", AggregationPolicy.MAX));
    return iteration;
  }

  /** Scores are 1, but for ours on the rows of some meanings. */
  private static Results results(Map<String, Double> ours, String... command) {
    Choices choices = new Choices(List.of(command));
    Results results = new Results(new Machine(choices));
    results.machine.commands.add(String.join(" ", choices.command));
    for (Job job : new Plan(choices, 2).jobs) {
      double score = job.label.isOurs ? ours.getOrDefault("" + job.label.meaning, 1.0) : 1;
      JsonObject json = JsonParser.parseString(Text.format(SAMPLE, score)).getAsJsonObject();
      results.samples.add(Sample.labelled(json, job.label));
    }
    return results;
  }
}
