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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** What a report makes of results that are made up. */
class FindingsTest {
  private static final String SAMPLE =
      "{mode: thrpt, jvmArgs: [], primaryMetric: {score: %s, scoreUnit: 'ops/us'},"
          + " secondaryMetrics: {figure: {score: %1$s}, 'gc.alloc.rate.norm': {score: %1$s}}}";

  @TempDir Path directory;

  @Test
  void verdictNamesTheWinsTheLossesAndTheMemory() {
    Map<String, Double> ours = Map.of("floor-200k", 3.46, "first-key", 0.6, "for long keys", 0.54);
    Findings findings = new Findings(results(ours, "compare", "--forks", "1"));
    assertEquals(List.of("floor-200k (3.5x)"), column(findings, "Faster"));
    assertEquals(List.of("first-key (0.6x)"), column(findings, "Slower"));
    assertEquals(28, column(findings, "Level").size());
    assertTrue(column(findings, "Level").contains("timers (1.0x)"));
    assertTrue(findings.verdict().contains("memory is 54% for long keys, 100% for your own"));
    assertTrue(findings.markdown().endsWith("--forks 3 gives it an error.\n"));
    assertTrue(findings.tables().contains("3.46 (one fork)"));
  }

  @Test
  void severalForksGiveIntervalsAndOnlyRowsWithAMeaningAVerdict() {
    Findings findings = new Findings(results(Map.of(), "compare", "--forks", "3"));
    String text = findings.markdown();
    assertTrue(text.contains("mean of 3 forks") && text.contains("draw: 1.00 (1.00-1.00)"), text);
    assertEquals(List.of(), column(findings, "Slower"));
    assertFalse(text.contains("from one JVM"), text);
    Findings everyday = new Findings(results(Map.of(), "report", "--experiment", "everyday"));
    assertEquals("", everyday.verdict());
    assertTrue(everyday.tables().contains("Geometric mean"));
  }

  @Test
  void verdictGivesTheMeanOfTheUsesAndTheNoise() {
    Results results = results(Map.of("timers", Math.pow(2, 30)), "compare");
    rescore(results, label -> label.entrant.equals(Check.TWIN), 1.07);
    String verdict = new Findings(results).verdict();
    assertTrue(verdict.contains("mean it is 2.0 times"), verdict);
    assertTrue(
        verdict.contains("against itself at opaque-200k, the JDK's map scores 1.07"), verdict);
  }

  @ParameterizedTest
  @CsvSource({"1.50, may flatter", "1.90, within the noise", "2.70, may understate"})
  void verdictSetsTheUnpairedRowBesideThePairedOne(String unpaired, String judgement) {
    Results results = results(Map.of("opaque-200k", 2.0), "compare");
    rescore(results, label -> label.isOurs && label.check != null, Double.parseDouble(unpaired));
    String verdict = new Findings(results).verdict();
    assertEquals(List.of("opaque-200k (2.0x)"), column(new Findings(results), "Faster"));
    assertTrue(verdict.contains("JVMs " + unpaired) && verdict.contains(judgement), verdict);
  }

  @Test
  void speedAndAllocationComeFromTheTurns() {
    Results results = results(Map.of(), "report", "--experiment", "everyday", "--threads", "2");
    rescore(results, label -> label.isOurs, 2);
    String tables = new Findings(results).tables().replaceAll(" +", " ");
    assertTrue(
        tables.contains("| iterate: all of 2,000 | 2 | 1.00 ops/us | 2.00 (2.00-2.00) |"), tables);
    assertTrue(tables.contains("| iterate: all of 2,000 | 1 | 2 |"), tables);
    assertTrue(tables.contains("| a cold start, unpaired |"), tables);
  }

  @Test
  void pairedJobThatLacksASampleIsRunAgainAndReplacesTheOthers() {
    Results results = results(Map.of(), "compare");
    List<Label> labels = new Plan(new Choices(List.of("compare")), 2).jobs.get(0).labels();
    int count = results.samples.size();
    assertTrue(results.adopt(labels));
    results.samples.remove(1);
    assertFalse(results.adopt(labels));
    labels.forEach(label -> results.put(sample(label, 5)));
    assertEquals(count, results.samples.size());
    assertEquals(5, results.samples.get(0).score());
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
  void pageOpensWithItsChartAndThenTheVerdict() throws IOException {
    new Findings(results(Map.of(), "compare")).writeTo(directory);
    String page = Files.readString(directory.resolve(Findings.PAGE));
    String opening = page.substring(page.indexOf("</h1>"), page.indexOf("<table>"));
    assertTrue(opening.matches("(?s)</h1>\\s*<div[^>]*>\\s*<figure .*>Verdict</h2>.*"), opening);
  }

  @Test
  void iterationInWhichTheJitWorkedIsLeftOut() {
    List<IterationResult> all = List.of(iteration(80), iteration(0), iteration(3), iteration(1));
    assertEquals(List.of(all.get(1), all.get(3)), JitWatch.quietOnes(all, SoloJob.QUIET_PERCENT));
  }

  /** Returns the filled cells under a heading of the verdict. */
  private static List<String> column(Findings findings, String heading) {
    List<List<String>> rows =
        findings
            .verdict()
            .lines()
            .filter(line -> line.startsWith("|"))
            .map(line -> List.of(line.split(" *\\| *", -1)))
            .collect(Collectors.toList());
    int column = rows.get(0).indexOf(heading);
    return rows.stream()
        .skip(2)
        .map(row -> row.get(column))
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.toList());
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
      for (Label label : job.labels()) {
        results.samples.add(
            sample(label, label.isOurs ? ours.getOrDefault("" + label.meaning, 1.0) : 1));
      }
    }
    return results;
  }

  private static void rescore(Results results, Predicate<Label> which, double score) {
    results.samples.replaceAll(old -> which.test(old.label) ? sample(old.label, score) : old);
  }

  private static Sample sample(Label label, double score) {
    JsonObject json = JsonParser.parseString(Text.format(SAMPLE, score)).getAsJsonObject();
    return Sample.labelled(json, label);
  }
}
