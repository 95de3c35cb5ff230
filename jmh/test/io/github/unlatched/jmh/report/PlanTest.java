package io.github.unlatched.jmh.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.jmh.Product;
import io.github.unlatched.jmh.Use;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    assertTrue(plan.jobs.stream().mapToDouble(Job::seconds).sum() < 8 * 60);
    for (Product product : Product.values()) {
      Plan own = plan("report --quick --collections " + Text.word(product), processors);
      Set<Row.Kind> kinds = labels(own).map(label -> label.kind).collect(Collectors.toSet());
      assertTrue(kinds.containsAll(Set.of(Row.Kind.SPEED, Row.Kind.GAUGE)), product.name());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 256})
  void comparisonLeavesTimeToBuildWithinFiveMinutes(int processors) {
    Plan plan = plan("compare", processors);
    assertEquals(Set.of(processors), threads(plan));
    assertTrue(plan.jobs.stream().mapToDouble(Job::seconds).sum() < 4 * 60);
  }

  @Test
  void eachForkOfAComparisonHasAllTheUsesInAnotherOrderAndTheJdkAgainstItself() {
    List<List<String>> forks =
        plan("compare", 2).jobs.stream()
            .filter(PairedJob.class::isInstance)
            .map(job -> List.of(((PairedJob) job).matches().split(";")))
            .collect(Collectors.toList());
    Set<String> wanted = new HashSet<>(Set.of("SKIP_LIST/SKIP_LIST use=OPAQUE_200K"));
    Use.everyday().forEach(use -> wanted.add("SKIP_LIST/SKIP_TREE use=" + use));
    assertEquals(7, Set.copyOf(forks).size());
    forks.forEach(matches -> assertEquals(wanted, Set.copyOf(matches)));
  }

  @Test
  void entrantsTakeTurnsInEachForkUnderEachCollector() {
    Plan plan = plan("report --experiment headline --threads 2 --gc serial,Parallel --forks 2", 2);
    List<String> gets =
        plan.jobs.stream()
            .filter(job -> job.labels().get(0).row.equals("long, 1,000,000: get, Parallel"))
            .map(job -> job.toString().replaceAll(".*; ", ""))
            .collect(Collectors.toList());
    assertEquals(
        List.of(
            "ConcurrentSkipListMap, skip tree, in turns, fork 1",
            "ConcurrentSkipListMap, skip tree, in turns, fork 2"),
        gets);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"compare", "compare --keys url", "report --quick", "report --experiment hashed"})
  void reportChecksItsNoiseInTurnsAndItsPairingAlone(String command) {
    Set<String> checks =
        labels(plan(command, 2))
            .filter(label -> label.check != null)
            .map(label -> label.check + (label.isPaired ? " in turns" : " alone"))
            .collect(Collectors.toSet());
    assertEquals(Set.of("NOISE in turns", "UNPAIRED alone"), checks);
  }

  @ParameterizedTest
  @CsvSource({
    "--quick, latency",
    "--quick, bytes per",
    "--experiment everyday, cold start",
    "--experiment snapshots, beside a thread",
    "--experiment wait-free-table, 88/10/2",
    "--experiment scale, '10,000,000'",
    "'--quick --threads 2,5', threads 5"
  })
  void rowThatCannotTakeTurnsIsUnpaired(String options, String part) {
    Set<Boolean> pairings =
        labels(plan("report " + options, 2))
            .filter(label -> label.toString().contains(part))
            .map(label -> label.isPaired)
            .collect(Collectors.toSet());
    assertEquals(Set.of(false), pairings);
  }

  @Test
  void chosenKeysAndSizesReplaceEachRowsOwnAndNoSampleIsRepeated() {
    Plan plan = plan("report --collections=skip-tree --keys url --sizes 1234", 2);
    Set<String> seen = new HashSet<>();
    for (Label label : labels(plan).collect(Collectors.toList())) {
      assertTrue(label.row.startsWith("url, 1,234: "), label.row);
      assertEquals(label.entrant.equals("skip tree"), label.isOurs);
      assertTrue(seen.add(label.toString()), label.toString());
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
    assertTrue(labels(plan).noneMatch(label -> label.entrant.equals("burst trie")));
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

  @Test
  void lastOfARepeatedOptionCountsAndOnlyWhatIsMeasuredIsShown() {
    Choices choices =
        new Choices(List.of("report --threads 3 --out=@x --quick --threads=5,6".split(" ")));
    assertEquals(List.of(5, 6), choices.threads);
    assertEquals("@x", choices.out.toString());
    assertEquals(List.of("report", "--threads 5,6", "--quick"), choices.command);
  }

  private static Plan plan(String command, int processors) {
    return new Plan(new Choices(List.of(command.split(" "))), processors);
  }

  private static Set<Integer> threads(Plan plan) {
    return labels(plan)
        .filter(label -> label.kind == Row.Kind.SPEED)
        .map(label -> label.threads)
        .collect(Collectors.toSet());
  }

  private static Stream<Label> labels(Plan plan) {
    return plan.jobs.stream().flatMap(job -> job.labels().stream());
  }
}
