package io.github.unlatched.jmh.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.jmh.paired.Scoreboard;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The built jar, as a user runs it. */
@Timeout(300)
class ReportTest {
  private static final Path JAR = Path.of("target", "benchmarks.jar");
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  @TempDir Path directory;

  @Test
  void interruptedReportKeepsWhatItFinishedAndResumes() throws Exception {
    String report = "report --quick --collections burst-trie --sizes 1000 --threads 1 --out";
    Process first = start(JAR, report, directory.toString());
    BufferedReader lines = new BufferedReader(new InputStreamReader(first.getInputStream()));
    assertTrue(lines.lines().anyMatch(line -> line.startsWith("[3/")));
    first.toHandle().destroy();
    assertTrue(lines.lines().anyMatch(line -> line.startsWith("| ascii, 1,000: read")));
    first.waitFor();
    assertTrue(Files.readString(directory.resolve(Findings.PAGE)).contains("Unfinished"));
    Results kept = Results.read(directory);
    assertTrue(kept.samples.size() >= 2);

    String output = run(0, JAR, report, directory.toString(), "--resume");
    assertTrue(output.contains("in " + kept.machine.pending + " JVMs"), output);
    Results all = Results.read(directory);
    assertEquals(kept.samples.get(0).json, all.samples.get(0).json);
    String page = Files.readString(directory.resolve(Findings.PAGE));
    for (String part : List.of("bytes per entry", "allocation", "p99.9", "Chart.js")) {
      assertTrue(page.contains(part), part);
    }
    assertFalse(page.contains("Unfinished") || page.contains("<script src"));
  }

  @Test
  void ownKeysAreMeasuredUnderTheChosenCollectorWithoutTheJit() throws Exception {
    Path file = directory.resolve("keys.txt");
    Files.writeString(file, "b\r\na\r\n\r\nb\r\nc\r\nd", StandardCharsets.UTF_16);
    String[] places = {"--key-file", file.toString(), "--out", directory.toString()};
    Process report = start(JAR, "compare --threads 1 --gc serial", places);
    BufferedReader lines = new BufferedReader(new InputStreamReader(report.getInputStream()));
    assertTrue(lines.lines().anyMatch(line -> line.startsWith("Keys: 4 distinct strings")));
    assertTrue(lines.lines().anyMatch(line -> line.contains("in long runs")));
    assertTrue(lines.lines().anyMatch(line -> line.startsWith("[")));
    report.toHandle().destroy();
    assertTrue(lines.lines().anyMatch(line -> line.startsWith("## Verdict")));
    assertTrue(lines.lines().anyMatch(line -> line.startsWith("Incomplete")));
    report.waitFor();
    List<Sample> samples = Results.read(directory).samples;
    Sample paired = samples.get(1);
    Sample solo =
        samples.stream()
            .filter(each -> each.label.check == Check.UNPAIRED)
            .findFirst()
            .orElseThrow();
    assertTrue(paired.label.isPaired && paired.score() > 0);
    assertTrue(solo.secondary(JitWatch.RESULT) <= 2);
    for (Sample sample : List.of(paired, solo)) {
      assertTrue(sample.label.row.startsWith("file, 2: get"), sample.label.row);
      String flags = sample.json.get("jvmArgs").toString();
      assertTrue(flags.contains("UseSerialGC") && !flags.contains(".keys"), flags);
    }
    assertTrue(run(2, JAR, "compare --resume --gc parallel", places).contains("collector"));
  }

  /** No JVM picks the parallel collector by itself, and the forks do not inherit the flag. */
  @Test
  void reportNamesTheCollectorOfItsForksAndNotItsOwn() throws Exception {
    List<String> command = new ArrayList<>(List.of(JAVA, "-XX:+UseParallelGC", "-jar"));
    command.addAll(List.of(JAR.toString(), "compare", "--sizes", "100", "--threads", "1"));
    command.addAll(List.of("--out", directory.toString()));
    Process report = new ProcessBuilder(command).redirectErrorStream(true).start();
    BufferedReader lines = new BufferedReader(new InputStreamReader(report.getInputStream()));
    assertTrue(lines.lines().anyMatch(line -> line.startsWith("[2/")));
    report.toHandle().destroy();
    report.waitFor();
    List<String> machine = Results.read(directory).machine.describe();
    assertTrue(
        machine.stream().anyMatch(line -> line.matches("JVM: [^,]*, (G1|Serial)")),
        machine.toString());
  }

  /** A scan takes a blackhole and returns nothing. It is far quicker in a map of two keys. */
  @Test
  void plainJmhPairsAnyMethodAndGivesEachMatchItsOwnParameters() throws Exception {
    String words = "PairedBenchmark -p method=scanUp -p rounds=2 -p workers=2 -foe true -prof";
    String matches = "matches=SKIP_LIST/SKIP_LIST absent=1 size=2;SKIP_LIST/SKIP_LIST size=1000";
    String output = run(0, JAR, words, Scoreboard.class.getName(), "-p", matches);
    for (int place = 0; place < 2; place++) {
      double few = speed(output, "size=2: " + place);
      assertTrue(few > 2 * speed(output, "size=1000: " + place), output);
    }
  }

  @Test
  void rivalForANewerJavaIsSkippedWithANote() throws Exception {
    Path jar = Files.copy(JAR, directory.resolve("benchmarks.jar"));
    try (FileSystem files = FileSystems.newFileSystem(URI.create("jar:" + jar.toUri()), Map.of())) {
      Path rival = files.getPath("tech/pantheon/triemap/TrieMap.class");
      byte[] bytes = Files.readAllBytes(rival);
      bytes[6] = 1; // The high byte of the class file's version.
      Files.write(rival, bytes);
    }
    String output = run(0, jar, "report --quick --dry-run");
    assertTrue(output.contains("Skipped Ctrie: it needs a newer Java."), output);
    assertFalse(output.contains("Ctrie, fork"), output);
  }

  @Test
  void helpBadOptionsAndPlainJmhAllAnswer() throws Exception {
    assertTrue(run(0, JAR, "report --help").contains("branch-and-bound"));
    assertEquals("report: unknown option --fast; see --help", run(2, JAR, "report --fast").trim());
    assertEquals(
        1,
        run(2, JAR, "report --out", JAR.toString())
            .lines()
            .filter(line -> line.contains("--out"))
            .count());
    assertTrue(run(0, JAR, "-l").contains("MapBenchmark.read"));
  }

  @Test
  void publishedTablesAreThoseOfTheirRawResults() throws IOException {
    try (Stream<Path> listing = Files.list(Path.of("docs", "results"))) {
      List<Path> reports = listing.collect(Collectors.toList());
      assertFalse(reports.isEmpty());
      for (Path report : reports) {
        assertEquals(
            new Findings(Results.read(report)).markdown().lines().collect(Collectors.toList()),
            Files.readAllLines(report.resolve(Findings.TABLES)));
      }
    }
  }

  private static double speed(String output, String result) {
    Matcher line = Pattern.compile(result + " SKIP_LIST: +([0-9.,]+) ops/us").matcher(output);
    assertTrue(line.find(), output);
    return Double.parseDouble(line.group(1).replace(',', '.'));
  }

  private static String run(int status, Path jar, String words, String... more) throws Exception {
    Process process = start(jar, words, more);
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(status, process.waitFor(), output);
    return output;
  }

  private static Process start(Path jar, String words, String... more) throws IOException {
    List<String> command = new ArrayList<>(List.of(JAVA, "-jar", jar.toString()));
    command.addAll(List.of(words.split(" ")));
    command.addAll(List.of(more));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }
}
