package io.github.unlatched.jmh.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.jmh.Product;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanTest {
  @Test
  void threadsSweepFromOneToBeyondTheProcessors() {
    assertEquals(Set.of(1, 2, 4, 8, 12, 24), threads(plan("report", 12)));
    assertEquals(Set.of(3, 7), threads(plan("report --threads 7,3", 12)));
    assertTrue(threads(plan("report --experiment sets", 2)).contains(2048));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 256})
  void quickReportHasEveryCollectionInUnderEightMinutes(int processors) {
    Plan plan = plan("report --quick", processors);
    assertTrue(plan.jobs.stream().mapToDouble(job -> job.seconds()).sum() < 8 * 60);
    for (Product product : Product.values()) {
      Plan own = plan("report --quick --collections " + Text.word(product), processors);
      Set<Row.Kind> kinds = own.jobs.stream().map(job -> job.row.kind).collect(Collectors.toSet());
      assertTrue(kinds.containsAll(Set.of(Row.Kind.SPEED, Row.Kind.GAUGE)), product.name());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 256})
  void comparisonLeavesTimeToBuildWithinFiveMinutes(int processors) {
    Plan plan = plan("compare", processors);
    assertEquals(Set.of(processors), threads(plan));
    assertTrue(plan.jobs.stream().mapToDouble(job -> job.seconds()).sum() < 3 * 60);
  }

  @Test
  void entrantsTakeTurnsInEachRoundUnderEachCollector() {
    Plan plan = plan("report --experiment headline --threads 2 --gc serial,Parallel", 2);
    List<String> gets =
        plan.jobs.stream()
            .filter(job -> job.label.row.equals("long, 1,000,000: get, Parallel"))
            .map(job -> (job.label.isOurs ? "ours " : "theirs ") + job.label.fork)
            .collect(Collectors.toList());
    assertEquals(List.of("theirs 1", "ours 1", "theirs 2", "ours 2", "theirs 3", "ours 3"), gets);
  }

  @Test
  void chosenKeysAndSizesReplaceEachRowsOwnAndNoJobIsRepeated() {
    Plan plan = plan("report --collections=skip-tree --keys url --sizes 1234", 2);
    Set<String> labels = new HashSet<>();
    for (Job job : plan.jobs) {
      assertTrue(job.label.row.startsWith("url, 1,234: "), job.label.row);
      assertEquals(job.label.entrant.equals("skip tree"), job.label.isOurs);
      assertTrue(labels.add(job.label.toString()), job.label.toString());
    }
  }

  @Test
  void entrantThatCannotRunIsSkippedWithANote() {
    Plan plan = plan("report --keys opaque", 2);
    Set<String> notes = new HashSet<>(Set.of("Skipped burst trie: opaque keys have no encoding."));
    if (Runtime.version().feature() < 17) {
      notes.add("Skipped Ctrie: it needs a newer Java.");
    }
    assertEquals(notes, plan.notes);
    assertTrue(plan.jobs.stream().noneMatch(job -> job.label.entrant.equals("burst trie")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--speed | --speed",
        "--out | --out",
        "--out --quick | --out",
        "--threads 0 | --threads",
        "--threads 1,,2 | --threads",
        "--sizes 99999999999 | --sizes",
        "--forks two | --forks",
        "--keys float | 'float'",
        "--gc fast | parallel",
        "--key-file missing.txt | missing.txt does not exist",
        "--key-file pom.xml --keys long | --keys",
        "--key-file pom.xml --sizes 5000 | half of the lookups",
        "--keys file | 'file'",
        "--collections tree | skip-tree",
        "--experiment sets --quick | --quick",
        "--experiment sets --collections expander | --collections"
      })
  void badOptionIsNamedInOneLine(String options, String named) {
    String message = assertThrows(Misuse.class, () -> plan("report " + options, 2)).getMessage();
    assertTrue(message.contains(named) && !message.contains("\n"), message);
  }

  private static Plan plan(String command, int processors) {
    return new Plan(new Choices(List.of(command.split(" "))), processors);
  }

  private static Set<Integer> threads(Plan plan) {
    return plan.jobs.stream()
        .filter(job -> job.row.kind == Row.Kind.SPEED)
        .map(job -> job.label.threads)
        .collect(Collectors.toSet());
  }
}
