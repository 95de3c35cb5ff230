package io.github.unlatched.jmh;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The published rows of the Expander's clients. */
final class ExpanderSuite {
  private static final int SIZE = 1_000_000;

  private ExpanderSuite() {}

  static List<Section> sections() {
    List<QueueBenchmark.Kind> queues = List.of(QueueBenchmark.Kind.values());
    List<WordsBenchmark.Kind> arrays = List.of(WordsBenchmark.Kind.values());
    int[] forks = {2, 2, 1};
    return List.of(
        new SpeedSection(queues, forks, new SpeedRow("offer and poll", "offerAndPoll")),
        new SpeedSection(
            arrays,
            forks,
            new SpeedRow("4 of 1,000,000 words", "transfer").with("size", SIZE),
            new SpeedRow("4 of 1,000 words", "transfer").with("size", 1_000)),
        bytes("element", queues, kind -> kind.filled(SIZE)),
        bytes("word", arrays, kind -> kind.maker.apply(SIZE)));
  }

  private static <E extends Entrant> Section bytes(
      String unit, List<E> entrants, Function<E, Object> filled) {
    ToDoubleFunction<E> row =
        new ToDoubleFunction<>() {
          @Override
          public double applyAsDouble(E entrant) {
            return (double) Footprint.of(filled.apply(entrant)) / SIZE;
          }

          @Override
          public String toString() {
            return Section.format("%,d at rest", SIZE);
          }
        };
    return new GaugeSection<>("Bytes per " + unit, entrants, List.of(row));
  }
}
