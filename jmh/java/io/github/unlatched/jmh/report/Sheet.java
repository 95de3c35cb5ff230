package io.github.unlatched.jmh.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** A table with its title and charts, as text that does not yet know where it will be shown. */
final class Sheet {
  /** One cell of a table. */
  static final class Cell {
    final String text;
    final Verdict verdict;

    Cell(String text, Verdict verdict) {
      this.text = text;
      this.verdict = verdict;
    }
  }

  final String title;
  final String caption;

  /** The first holds the headings. */
  final List<List<Cell>> rows = new ArrayList<>();

  final List<Chart> charts = new ArrayList<>();

  Sheet(String title, String caption) {
    this.title = title;
    this.caption = caption;
  }

  /** Begins a row. */
  Sheet row(String... first) {
    rows.add(new ArrayList<>());
    return cells(List.of(first));
  }

  Sheet cells(List<String> texts) {
    texts.forEach(text -> cell(text, Verdict.PLAIN));
    return this;
  }

  void cell(String text, Verdict verdict) {
    rows.get(rows.size() - 1).add(new Cell(text, verdict));
  }

  /** Returns Markdown that also lines up in a terminal. */
  String markdown() {
    int[] widths = new int[rows.get(0).size()];
    for (List<Cell> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).text.length()));
    }
    List<String> lines = new ArrayList<>(List.of("## " + title, "", caption, ""));
    for (List<Cell> row : rows) {
      lines.add(line(widths, column -> row.get(column).text));
      if (row == rows.get(0)) {
        lines.add(
            line(widths, column -> "-".repeat(widths[column] - 1) + (column == 0 ? "-" : ":")));
      }
    }
    return String.join("\n", lines) + "\n";
  }

  private static String line(int[] widths, IntFunction<String> texts) {
    StringJoiner line = new StringJoiner(" | ", "| ", " |");
    for (int column = 0; column < widths.length; column++) {
      line.add(
          Text.format("%" + (column == 0 ? "-" : "") + widths[column] + "s", texts.apply(column)));
    }
    return line.toString();
  }
}
