package io.github.unlatched.jmh.report;

import static java.util.stream.Collectors.toList;

import io.github.unlatched.jmh.report.Chart.Style;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Makes the sheets of one table's lines. */
final class Sheets {
  private static final List<String> RANKS = List.of("50.0", "99.0", "99.9", "99.99", "100.0");
  private static final List<String> RANK_NAMES = List.of("p50", "p99", "p99.9", "p99.99", "max");

  /** The skip list's random heights alone move a gauge by nearly this much. */
  private static final double GAUGE_DRAW = 0.02;

  private final List<Line> lines;
  private final String title;
  private final List<String> entrants;
  private final String baseline;
  private final List<String> others;

  Sheets(List<Line> lines) {
    this.lines = lines;
    this.title = lines.get(0).label.table;
    this.entrants = Line.entrants(lines);
    this.baseline = entrants.get(0);
    this.others = entrants.subList(1, entrants.size());
  }

  /** Takes whether the report has paired lines, from which the others must be told apart. */
  Sheet speed(boolean marksUnpaired) {
    Sheet sheet = new Sheet(title, "Speed as a ratio to " + baseline + "; higher is better.");
    boolean hasPaper = lines.stream().anyMatch(line -> line.label.paper != null);
    sheet.row("Load", "Threads", "Baseline").cells(others);
    sheet.cells(hasPaper ? List.of("The paper's") : List.of());
    for (Line line : lines) {
      String base = Text.number(line.score(baseline)) + " " + line.sample(baseline).unit();
      String mark = marksUnpaired && !line.label.isPaired ? ", unpaired" : "";
      sheet.row(line.label.row + mark, String.valueOf(line.label.threads), base);
      for (String entrant : others) {
        if (line.has(entrant)) {
          Ratio ratio = line.speedUp(entrant);
          sheet.cell(ratio.toString(), ratio.verdict());
        } else {
          sheet.cell("", Verdict.PLAIN);
        }
      }
      sheet.cells(hasPaper ? List.of(Objects.toString(line.label.paper, "")) : List.of());
    }
    List<Line> averaged = lines.stream().filter(line -> line.label.isAveraged).collect(toList());
    Line.grouped(averaged, line -> line.label.threads).values().forEach(all -> addMean(sheet, all));
    sheet.charts.add(ratios());
    for (List<Line> row : Line.grouped(lines, line -> line.label.row).values()) {
      if (row.size() > 2) {
        sheet.charts.add(scaling(row));
      }
    }
    return sheet;
  }

  /** Returns the bytes that an operation allocates, if they were measured. */
  Optional<Sheet> allocation() {
    Sheet sheet =
        new Sheet(title + ": allocation", "Bytes allocated per operation, at the fewest threads.");
    List<Line> measured =
        Line.grouped(lines, line -> line.label.row).values().stream()
            .map(row -> row.get(0))
            .filter(line -> line.label.check == null)
            .filter(line -> !Double.isNaN(line.secondary(baseline, Line.ALLOCATION)))
            .collect(toList());
    List<String> columns = Line.entrants(measured);
    sheet.row("Load").cells(columns);
    for (Line line : measured) {
      sheet.row(line.label.row);
      for (String entrant : columns) {
        double bytes = line.secondary(entrant, Line.ALLOCATION);
        sheet.cell(Double.isNaN(bytes) ? "" : Text.format("%,.0f", bytes), Verdict.PLAIN);
      }
    }
    return sheet.rows.size() > 1 ? Optional.of(sheet) : Optional.empty();
  }

  Sheet gauge() {
    int forks = lines.stream().mapToInt(line -> line.forks(baseline)).min().orElseThrow();
    String source = forks == 1 ? "One fork" : "The median of " + forks + " forks";
    Sheet sheet =
        new Sheet(title, source + ", with the ratio to " + baseline + "; lower is better.");
    Chart chart = new Chart(Style.BARS, title, "", "ratio to " + baseline + "; lower is better");
    sheet.row("Case").cells(entrants);
    for (Line line : lines) {
      double base = line.secondary(baseline, Line.READING);
      sheet.row(line.label.row, Text.number(base));
      for (String entrant : others) {
        if (line.has(entrant)) {
          double ratio = line.share(entrant);
          String text = Text.format("%s (%.3f)", Text.number(ratio * base), ratio);
          sheet.cell(text, Verdict.of(Math.abs(ratio - 1) < GAUGE_DRAW, ratio < 1));
          chart.add(entrant, line.label.row, ratio);
        } else {
          sheet.cell("", Verdict.PLAIN);
        }
      }
    }
    sheet.charts.add(chart);
    return sheet;
  }

  Sheet latency() {
    Sheet sheet =
        new Sheet(title, "Microseconds per operation in one fork, collector pauses included.");
    sheet.row("Load", "Threads", "Entrant").cells(RANK_NAMES);
    for (Line line : lines) {
      String name = line.label.row + ", threads: " + line.label.threads;
      Chart chart = new Chart(Style.LOG_LINES, name, "percentile", "microseconds");
      for (String entrant : Line.entrants(List.of(line))) {
        sheet.row(line.label.row, String.valueOf(line.label.threads), entrant);
        for (int rank = 0; rank < RANKS.size(); rank++) {
          double time = line.sample(entrant).percentile(RANKS.get(rank));
          sheet.cell(Text.number(time), Verdict.PLAIN);
          chart.add(entrant, RANK_NAMES.get(rank), time);
        }
      }
      sheet.charts.add(chart);
    }
    return sheet;
  }

  private void addMean(Sheet sheet, List<Line> all) {
    sheet.row("Geometric mean", String.valueOf(all.get(0).label.threads), "");
    for (String entrant : others) {
      sheet.cell(Text.format("%.2f", Line.meanSpeedUp(all, entrant)), Verdict.PLAIN);
    }
  }

  /** Draws each row at the most threads that every row has. */
  private Chart ratios() {
    Collection<List<Line>> rows = Line.grouped(lines, line -> line.label.row).values();
    int threads =
        rows.stream().mapToInt(row -> row.get(row.size() - 1).label.threads).min().orElseThrow();
    boolean hasForks = lines.stream().anyMatch(line -> line.forks(baseline) > 1);
    String axis = "times as fast as " + baseline + (hasForks ? ", with the error over forks" : "");
    Chart chart = new Chart(Style.RATIOS, title + ", threads: " + threads, "", axis);
    for (Line line : lines) {
      for (String entrant : others) {
        if (line.label.threads == threads && line.has(entrant)) {
          Ratio ratio = line.speedUp(entrant);
          chart.add(entrant, line.label.row, ratio.low, ratio.value, ratio.high);
        }
      }
    }
    return chart;
  }

  private Chart scaling(List<Line> row) {
    Sample any = row.get(0).sample(baseline);
    String axis = any.isTime() ? "trials per second" : any.unit();
    Chart chart = new Chart(Style.LINES, any.label.row, "threads", axis);
    for (Line line : row) {
      for (String entrant : Line.entrants(List.of(line))) {
        double score = line.score(entrant);
        chart.add(entrant, String.valueOf(line.label.threads), any.isTime() ? 1 / score : score);
      }
    }
    return chart;
  }
}
