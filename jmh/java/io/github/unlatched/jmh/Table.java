package io.github.unlatched.jmh;

import java.util.ArrayList;
import java.util.List;

/** A table that lines up in a terminal and is also Markdown. */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  Table(List<String> headings) {
    rows.add(headings);
  }

  void add(List<String> cells) {
    rows.add(cells);
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        String format = column == 0 ? "| %-" + widths[0] + "s |" : " %" + widths[column] + "s |";
        text.append(String.format(format, row.get(column)));
      }
      text.append('\n');
      if (row == rows.get(0)) {
        for (int column = 0; column < widths.length; column++) {
          text.append(column == 0 ? "|-" : "-").append("-".repeat(widths[column]));
          text.append(column == 0 ? "-|" : ":|");
        }
        text.append('\n');
      }
    }
    return text.toString();
  }
}
