package io.github.unlatched.jmh.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** All the samples of one row at one thread count. */
final class Line {
  /** The secondary result that a gauge reports. */
  static final String READING = "figure";

  /** The one with the bytes allocated for each step, by the name that JMH gives it. */
  static final String ALLOCATION = "gc.alloc.rate.norm";

  /** Any of their labels, for what they have in common. */
  final Label label;

  /** The paired samples, if there are any. */
  private final Map<String, List<Sample>> byEntrant;

  /** The others too, which in a report of an earlier release have the allocation. */
  private final Map<String, List<Sample>> all;

  private Line(List<Sample> samples) {
    Map<Boolean, List<Sample>> byPairing =
        samples.stream().collect(Collectors.partitioningBy(sample -> sample.label.isPaired));
    List<Sample> scored = byPairing.get(!byPairing.get(true).isEmpty());
    label = scored.get(0).label;
    byEntrant = grouped(scored, sample -> sample.label.entrant);
    all = grouped(samples, sample -> sample.label.entrant);
  }

  /** Returns the lines of one table that have their baseline, row by row. */
  static List<Line> of(List<Sample> samples) {
    List<Line> lines = new ArrayList<>();
    for (List<Sample> row : grouped(samples, sample -> sample.label.row).values()) {
      new TreeMap<>(grouped(row, sample -> sample.label.threads))
          .values()
          .forEach(line -> lines.add(new Line(line)));
    }
    lines.removeIf(line -> !line.has(line.label.baseline));
    return lines;
  }

  /** Returns who has a figure on some line, the baseline first and then this library's. */
  static List<String> entrants(List<Line> lines) {
    return lines.stream()
        .flatMap(line -> line.byEntrant.values().stream().map(forks -> forks.get(0).label))
        .sorted(Comparator.comparingInt(l -> l.entrant.equals(l.baseline) ? 0 : l.isOurs ? 1 : 2))
        .map(label -> label.entrant)
        .distinct()
        .collect(Collectors.toList());
  }

  /** Groups in order of first appearance. */
  static <T, K> Map<K, List<T>> grouped(List<T> all, Function<T, K> key) {
    return all.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  boolean has(String entrant) {
    return byEntrant.containsKey(entrant);
  }

  /** Returns an entrant's first fork. */
  Sample sample(String entrant) {
    return byEntrant.get(entrant).get(0);
  }

  int forks(String entrant) {
    return byEntrant.get(entrant).size();
  }

  /** Returns the score of an entrant's median fork. */
  double score(String entrant) {
    return median(scores(entrant));
  }

  /** Returns an entrant's median of a secondary result, or NaN. */
  double secondary(String entrant, String name) {
    List<Sample> forks = all.getOrDefault(entrant, List.of());
    return median(
        forks.stream()
            .filter(fork -> fork.secondaryNames().contains(name))
            .mapToDouble(fork -> fork.secondary(name))
            .toArray());
  }

  /** Returns an entrant's reading of a gauge, as a share of the baseline's. */
  double share(String entrant) {
    return secondary(entrant, READING) / secondary(label.baseline, READING);
  }

  /** Returns how many times as fast as the baseline an entrant is. */
  Ratio speedUp(String entrant) {
    double[] own = scores(entrant);
    double[] base = scores(label.baseline);
    return sample(entrant).isTime() ? new Ratio(base, own) : new Ratio(own, base);
  }

  /** Returns the geometric mean of an entrant's ratios, on those of some lines that have it. */
  static double meanSpeedUp(List<Line> lines, String entrant) {
    return StatUtils.geometricMean(
        lines.stream()
            .filter(line -> line.has(entrant))
            .mapToDouble(line -> line.speedUp(entrant).value)
            .toArray());
  }

  private static double median(double[] forks) {
    return StatUtils.percentile(forks, 50);
  }

  private double[] scores(String entrant) {
    return byEntrant.get(entrant).stream()
        .sorted(Comparator.comparingInt(sample -> sample.label.fork))
        .mapToDouble(Sample::score)
        .toArray();
  }
}
