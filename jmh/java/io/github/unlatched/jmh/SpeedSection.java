package io.github.unlatched.jmh;

import static io.github.unlatched.jmh.Section.format;
import static io.github.unlatched.jmh.Section.median;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Throughput at one and two threads. The entrants take turns, a fresh JVM each, so that a slow
 * spell of the machine does not fall on one alone.
 */
final class SpeedSection implements Section {
  private static final int[] THREADS = {1, 2};

  private final List<? extends Entrant> entrants;
  private final int[] forks;
  private final List<SpeedRow> rows;

  /** Takes the number of JVMs for each entrant, whose median counts. */
  SpeedSection(List<? extends Entrant> entrants, int[] forks, SpeedRow... rows) {
    this.entrants = entrants;
    this.forks = forks.clone();
    this.rows = List.of(rows);
  }

  @Override
  public String measure() throws RunnerException {
    List<String> headings = new ArrayList<>(List.of("Load", "Threads", "Baseline ops/us"));
    entrants.stream().skip(1).forEach(entrant -> headings.add(entrant.title()));
    Table table = new Table(headings);
    int done = 0;
    for (SpeedRow row : rows) {
      for (int threads : THREADS) {
        done++;
        System.out.printf(
            "[%d/%d] %s, threads: %d", done, rows.size() * THREADS.length, row, threads);
        System.out.flush();
        List<String> cells = measure(row, threads);
        System.out.println("  " + String.join("  ", cells.subList(3, cells.size())));
        table.add(cells);
      }
    }
    return format(
        "Throughput as a ratio to %s; higher is better.%n%n%s", entrants.get(0).title(), table);
  }

  private List<String> measure(SpeedRow row, int threads) throws RunnerException {
    double[][] scores = new double[entrants.size()][];
    Arrays.setAll(
        scores,
        index -> new double[threads == 1 || entrants.get(index).isThreadSafe() ? forks[index] : 0]);
    for (int fork = 0; fork < forks[0]; fork++) {
      for (int index = 0; index < scores.length; index++) {
        if (fork < scores[index].length) {
          scores[index][fork] = throughput(row, entrants.get(index), threads);
        }
      }
    }
    double baseline = median(scores[0]);
    List<String> cells =
        new ArrayList<>(List.of(row.toString(), String.valueOf(threads), format("%.3g", baseline)));
    for (int index = 1; index < scores.length; index++) {
      cells.add(ratio(scores[index], baseline));
    }
    return cells;
  }

  private static String ratio(double[] scores, double baseline) {
    if (scores.length == 0) {
      return "";
    }
    double[] ratios = Arrays.stream(scores).map(score -> score / baseline).sorted().toArray();
    String range = format(" (%.2f-%.2f)", ratios[0], ratios[ratios.length - 1]);
    return format("%.2f", median(ratios)) + (ratios.length > 1 ? range : "");
  }

  private static double throughput(SpeedRow row, Entrant entrant, int threads)
      throws RunnerException {
    RunResult result =
        new Runner(
                row.options(entrant, threads)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    double score = result.getPrimaryResult().getScore();
    // A single shot is timed per operation, with the threads sharing the operations.
    return result.getParams().getMode() == Mode.SingleShotTime ? 1 / score : score;
  }
}
