package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Contender;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the swap would do, in plain words, from the rows that say what they stand for. */
final class Conclusion {
  private static final String TREE = Contender.SKIP_TREE.title();
  private static final List<Verdict> COLUMNS = List.of(Verdict.WIN, Verdict.DRAW, Verdict.LOSS);

  private final List<Line> speeds = new ArrayList<>();
  private final List<Line> sizes = new ArrayList<>();
  private final List<Line> all;

  /** Takes each row at the most threads that it was run on. */
  Conclusion(List<Line> lines) {
    all = lines;
    for (List<Line> row : Line.grouped(lines, line -> line.label.table + line.label.row).values()) {
      Line line = row.get(row.size() - 1);
      if (line.label.meaning != null && line.label.check == null && line.has(TREE)) {
        (line.label.kind == Row.Kind.SPEED ? speeds : sizes).add(line);
      }
    }
    speeds.sort(Comparator.comparingDouble(line -> -line.speedUp(TREE).value));
  }

  /** Returns the uses in three columns, or nothing if no speed has a meaning. */
  Optional<Sheet> table(int missingRuns) {
    if (speeds.isEmpty()) {
      return Optional.empty();
    }
    Label label = speeds.get(0).label;
    String caption =
        Text.format(
            "A skip tree's speed in place of %s, here, on %d thread%s. A level use is too close to"
                + " call.",
            label.baseline, label.threads, label.threads == 1 ? "" : "s");
    String warning =
        "Incomplete: " + missingRuns + " runs are missing, so there may be more losses. ";
    Sheet table = new Sheet("Verdict", (missingRuns > 0 ? warning : "") + caption);
    table.row("Faster", "Level", "Slower");
    List<Iterator<String>> columns = COLUMNS.stream().map(this::uses).collect(Collectors.toList());
    while (columns.stream().anyMatch(Iterator::hasNext)) {
      table.row();
      for (int column = 0; column < COLUMNS.size(); column++) {
        Iterator<String> uses = columns.get(column);
        boolean isFilled = uses.hasNext();
        table.cell(isFilled ? uses.next() : "", isFilled ? COLUMNS.get(column) : Verdict.PLAIN);
      }
    }
    return Optional.of(table);
  }

  /** Returns the remarks that follow the table. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    mean().ifPresent(sentences::add);
    if (!sizes.isEmpty()) {
      sentences.add(
          sizes.stream()
              .map(line -> Text.format("%.0f%% %s", 100 * line.share(TREE), line.label.meaning))
              .collect(Collectors.joining(", ", "Its share of the JDK's memory is ", ".")));
    }
    if (!speeds.isEmpty()) {
      lastOf(Check.NOISE).map(Conclusion::noise).ifPresent(sentences::add);
      lastOf(Check.UNPAIRED).flatMap(this::pairing).ifPresent(sentences::add);
    }
    if (speeds.stream().anyMatch(line -> !line.speedUp(TREE).hasInterval)) {
      sentences.add(
          Text.format(
              "Each speed is from one JVM, and can be %.0f%% off. --forks 3 gives it an error.",
              100 * (Ratio.NOISE - 1)));
    }
    return sentences;
  }

  private Optional<String> mean() {
    List<Line> averaged =
        speeds.stream().filter(line -> line.label.isAveraged).collect(Collectors.toList());
    return averaged.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "In the geometric mean it is %.1f times as fast.",
                Line.meanSpeedUp(averaged, TREE)));
  }

  private Optional<Line> lastOf(Check check) {
    return all.stream()
        .filter(line -> line.label.check == check && line.label.meaning != null)
        .reduce((first, second) -> second);
  }

  private static String noise(Line line) {
    return Text.format(
        "The noise: against itself at %s, the JDK's map scores %s.",
        line.label.meaning, line.speedUp(Check.TWIN).figures());
  }

  /** Sets the unpaired line beside the paired one that it repeats, once both have been run. */
  private Optional<String> pairing(Line unpaired) {
    return all.stream()
        .filter(line -> unpaired.has(TREE) && line.label.threads == unpaired.label.threads)
        .filter(line -> (line.label.table + line.label.row).equals(unpaired.label.checked))
        .findAny()
        .map(line -> pairing(line.label.meaning, line.speedUp(TREE), unpaired.speedUp(TREE)));
  }

  private static String pairing(String meaning, Ratio paired, Ratio unpaired) {
    String judgement =
        paired.isClearlyAbove(unpaired)
            ? "Short turns may flatter the skip tree here."
            : unpaired.isClearlyAbove(paired)
                ? "Short turns may understate the skip tree here."
                : "The difference is within the noise.";
    return Text.format(
        "The check: at %s, short turns give %s, and long runs in separate JVMs %s. %s",
        meaning, paired.figures(), unpaired.figures(), judgement);
  }

  private Iterator<String> uses(Verdict verdict) {
    return speeds.stream()
        .filter(line -> line.speedUp(TREE).verdict() == verdict)
        .map(line -> Text.format("%s (%.1fx)", line.label.meaning, line.speedUp(TREE).value))
        .iterator();
  }
}
