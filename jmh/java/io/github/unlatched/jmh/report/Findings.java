package io.github.unlatched.jmh.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * What some results come to: a preface, sheets and perhaps a verdict, as Markdown and as a page.
 */
final class Findings {
  static final String PAGE = "index.html";
  static final String TABLES = "tables.md";

  private final List<String> preface;
  private final List<Sheet> sheets = new ArrayList<>();
  private final Optional<Sheet> verdict;
  private final List<String> remarks;

  Findings(Results results) {
    preface = results.machine.describe();
    boolean hasPairs = results.samples.stream().anyMatch(sample -> sample.label.isPaired);
    List<Line> all = new ArrayList<>();
    List<Sheet> allocations = new ArrayList<>();
    for (List<Sample> table : Line.grouped(results.samples, each -> each.label.table).values()) {
      List<Line> lines = Line.of(table);
      if (lines.isEmpty()) {
        continue;
      }
      all.addAll(lines);
      Sheets maker = new Sheets(lines);
      if (lines.get(0).label.kind == Row.Kind.SPEED) {
        sheets.add(maker.speed(hasPairs));
        maker.allocation().ifPresent(allocations::add);
      } else {
        sheets.add(lines.get(0).label.kind == Row.Kind.GAUGE ? maker.gauge() : maker.latency());
      }
    }
    sheets.addAll(allocations);
    preface.addAll(method(all, hasPairs));
    Conclusion conclusion = new Conclusion(all);
    verdict = conclusion.table(results.machine.pending);
    remarks = conclusion.sentences();
  }

  String markdown() {
    return tables() + verdict();
  }

  String tables() {
    StringBuilder text = new StringBuilder("# Unlatched benchmark report\n\n");
    preface.forEach(line -> text.append("- ").append(Text.literal(line)).append('\n'));
    sheets.forEach(sheet -> text.append('\n').append(sheet.markdown()));
    return text.toString();
  }

  /** Returns a section of Markdown, or nothing. */
  String verdict() {
    StringBuilder text = new StringBuilder();
    verdict.ifPresent(table -> text.append('\n').append(table.markdown()));
    remarks.forEach(remark -> text.append('\n').append(remark).append('\n'));
    return text.toString();
  }

  void writeTo(Path directory) throws IOException {
    Results.replace(directory.resolve(TABLES), markdown());
    Results.replace(directory.resolve(PAGE), Page.of(verdict, remarks, preface, sheets));
  }

  private static List<String> method(List<Line> lines, boolean hasPairs) {
    IntSummaryStatistics forks =
        lines.stream()
            .filter(line -> line.label.kind == Row.Kind.SPEED && line.label.check == null)
            .mapToInt(line -> line.forks(line.label.baseline))
            .summaryStatistics();
    if (forks.getCount() == 0) {
      return List.of();
    }
    String pairing =
        hasPairs
            ? "The entrants of a speed took short turns in one JVM, unless it is marked unpaired."
            : "Each entrant had JVMs of its own.";
    if (forks.getMax() == 1) {
      return List.of(pairing, "Each speed is from one fork, so no ratio has an interval.");
    }
    return List.of(
        pairing,
        Text.format(
            "Each ratio is the geometric mean of %s%d forks.",
            forks.getMin() < forks.getMax() ? "up to " : "", forks.getMax()),
        "In brackets is that mean's 95% interval. One that includes 1 is a draw.");
  }
}
