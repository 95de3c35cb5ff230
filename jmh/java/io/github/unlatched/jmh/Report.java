package io.github.unlatched.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures a suite, and prints each figure as a ratio to the JDK's map in the same run. */
final class Report {
  private static final int[] THREADS = {1, 2};
  private static final int WARMUPS = 5;
  private static final int MEASUREMENTS = 5;

  private final Suite suite;
  private final List<Contender> contenders;
  private final List<SpeedRow> rows;
  private final TimeValue iteration;

  private Report(Suite suite, List<Contender> contenders, List<SpeedRow> rows, int millis) {
    this.suite = suite;
    this.contenders = contenders;
    this.rows = rows;
    this.iteration = TimeValue.milliseconds(millis);
  }

  /** Our map against the JDK's on one row of each kind, in a few minutes. */
  static Report brief(Suite suite) {
    return new Report(suite, suite.contenders.subList(0, 2), suite.briefRows(), 300);
  }

  static Report full(Suite suite) {
    List<SpeedRow> rows = new ArrayList<>(suite.mainRows);
    rows.addAll(suite.otherRows);
    return new Report(suite, suite.contenders, rows, 450);
  }

  void printAll() throws RunnerException {
    System.out.printf(
        "%s %s on %s, %d processors. Leave the machine otherwise idle.%n",
        System.getProperty("java.vm.name"),
        System.getProperty("java.version"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    Table speed = measureSpeed();
    System.out.println("Weighing the maps");
    Table memory = measureMemory();
    String baseline = contenders.get(0).title;
    System.out.printf("%nThroughput as a ratio to %s; higher is better.%n%n%s", baseline, speed);
    System.out.printf("%nBytes per entry, and their ratio; lower is better.%n%n%s", memory);
  }

  Table measureMemory() {
    List<String> headings = new ArrayList<>(List.of("Keys, size: state"));
    contenders.forEach(contender -> headings.add(contender.title));
    Table table = new Table(headings);
    for (MemoryRow row : suite.memoryRows) {
      double baseline = row.measure(contenders.get(0));
      List<String> cells = new ArrayList<>(List.of(row.toString(), format("%.1f", baseline)));
      for (Contender contender : contenders.subList(1, contenders.size())) {
        double bytes = row.measure(contender);
        cells.add(format("%.1f (%.2f)", bytes, bytes / baseline));
      }
      table.add(cells);
    }
    return table;
  }

  private Table measureSpeed() throws RunnerException {
    List<String> headings = new ArrayList<>(List.of("Keys, size: load", "Threads", "JDK ops/us"));
    contenders.stream().skip(1).forEach(contender -> headings.add(contender.title));
    Table table = new Table(headings);
    int done = 0;
    for (SpeedRow row : rows) {
      for (int threads : THREADS) {
        done++;
        System.out.printf(
            "[%d/%d] %s, threads: %d", done, rows.size() * THREADS.length, row, threads);
        System.out.flush();
        List<String> cells = measureRow(row, threads);
        System.out.println("  " + String.join("  ", cells.subList(3, cells.size())));
        table.add(cells);
      }
    }
    return table;
  }

  private List<String> measureRow(SpeedRow row, int threads) throws RunnerException {
    double baseline = throughput(row, contenders.get(0), threads);
    List<String> cells = new ArrayList<>();
    cells.add(row.toString());
    cells.add(String.valueOf(threads));
    cells.add(format("%.3g", baseline));
    for (Contender contender : contenders.subList(1, contenders.size())) {
      boolean runs =
          (threads == 1 || contender.isThreadSafe())
              && (contender == contenders.get(1) || suite.mainRows.contains(row));
      cells.add(runs ? format("%.2f", throughput(row, contender, threads) / baseline) : "");
    }
    return cells;
  }

  private double throughput(SpeedRow row, Contender contender, int threads) throws RunnerException {
    Runner runner =
        new Runner(
            row.options(contender, threads)
                .warmupIterations(WARMUPS)
                .warmupTime(iteration)
                .measurementIterations(MEASUREMENTS)
                .measurementTime(iteration)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
    return runner.runSingle().getPrimaryResult().getScore();
  }

  private static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }
}
