package io.github.unlatched.jmh;

import static io.github.unlatched.jmh.Section.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Figures other than throughput, of which less is better. Each row's text is its name. */
final class GaugeSection<E extends Entrant> implements Section {
  private final String caption;
  private final List<E> entrants;
  private final List<? extends ToDoubleFunction<E>> rows;

  GaugeSection(String caption, List<E> entrants, List<? extends ToDoubleFunction<E>> rows) {
    this.caption = caption;
    this.entrants = entrants;
    this.rows = rows;
  }

  @Override
  public String measure() {
    System.out.println("Measuring: " + caption);
    List<String> headings = new ArrayList<>(List.of("Case"));
    entrants.forEach(entrant -> headings.add(entrant.title()));
    Table table = new Table(headings);
    for (ToDoubleFunction<E> row : rows) {
      double baseline = row.applyAsDouble(entrants.get(0));
      List<String> cells = new ArrayList<>(List.of(row.toString(), format("%.1f", baseline)));
      for (E entrant : entrants.subList(1, entrants.size())) {
        double figure = row.applyAsDouble(entrant);
        cells.add(format("%.1f (%.3f)", figure, figure / baseline));
      }
      table.add(cells);
    }
    return format("%s, and the ratio to the first; lower is better.%n%n%s", caption, table);
  }
}
