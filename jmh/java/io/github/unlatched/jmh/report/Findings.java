package io.github.unlatched.jmh.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What some results come to: a preface and sheets, as Markdown and as a page. */
final class Findings {
  static final String PAGE = "index.html";
  static final String TABLES = "tables.md";

  private final List<String> preface;
  private final List<Sheet> sheets = new ArrayList<>();

  Findings(Results results) {
    preface = results.machine.describe();
    preface.add("In brackets is a ratio's error. A range that includes 1 is a tie.");
    preface.add(
        "That is the 95% interval over iterations, widened to the ratio of each fork. With few"
            + " forks it understates how much one JVM differs from the next.");
    List<Sheet> allocations = new ArrayList<>();
    for (List<Sample> table : Line.grouped(results.samples, each -> each.label.table).values()) {
      List<Line> lines = Line.of(table);
      if (lines.isEmpty()) {
        continue;
      }
      Sheets maker = new Sheets(lines);
      if (lines.get(0).label.kind == Row.Kind.SPEED) {
        sheets.add(maker.speed());
        maker.allocation().ifPresent(allocations::add);
      } else {
        sheets.add(lines.get(0).label.kind == Row.Kind.GAUGE ? maker.gauge() : maker.latency());
      }
    }
    sheets.addAll(allocations);
  }

  String markdown() {
    StringBuilder text = new StringBuilder("# Unlatched benchmark report\n\n");
    preface.forEach(line -> text.append("- ").append(line).append('\n'));
    sheets.forEach(sheet -> text.append('\n').append(sheet.markdown()));
    return text.toString();
  }

  void writeTo(Path directory) throws IOException {
    Results.replace(directory.resolve(TABLES), markdown());
    Results.replace(directory.resolve(PAGE), Page.of(preface, sheets));
  }
}
