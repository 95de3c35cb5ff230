package io.github.unlatched.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One line of a memory table: bytes per entry, without the keys and values themselves. */
final class MemoryRow implements ToDoubleFunction<Contender> {
  private static final int TURNOVERS = 50;

  /** What a map has been through when it is weighed. */
  enum History {
    /** Filled in random order. */
    FULL,
    /** Filled, then each key replaced by a new one, 50 times over. */
    CHURNED,
    /** Filled, then 99% removed. */
    DRAINED,
    /** Never used. The figure is the bytes that one more such map takes. */
    EMPTY
  }

  private final Keys keys;
  private final int size;
  private final History history;

  MemoryRow(Keys keys, int size, History history) {
    this.keys = keys;
    this.size = size;
    this.history = history;
  }

  static Section section(List<Contender> contenders, List<MemoryRow> rows) {
    return new GaugeSection<>("Bytes per entry", contenders, rows);
  }

  @Override
  public double applyAsDouble(Contender contender) {
    Map<Object, Object> map = contender.create(keys);
    if (history == History.EMPTY) {
      return Footprint.of(map, contender.create(keys)) - Footprint.of(map);
    }
    Object value = new Object();
    int rounds = history == History.CHURNED ? 1 + TURNOVERS : 1;
    for (long number = 0; number < (long) rounds * size; number++) {
      map.put(keys.key(number), value);
      if (number >= size) {
        map.remove(keys.key(number - size));
      }
    }
    for (int number = 0; history == History.DRAINED && number < size; number++) {
      if (number % 100 != 0) {
        map.remove(keys.key(number));
      }
    }
    // A removed key that a map still holds counts against it.
    List<Object> contents = new ArrayList<>(map.keySet());
    contents.add(value);
    return (double) (Footprint.of(map) - Footprint.of(contents.toArray())) / map.size();
  }

  @Override
  public String toString() {
    if (history == History.EMPTY) {
      return "an empty map, in all";
    }
    return keys.describe(size) + ": " + history.name().toLowerCase(Locale.ROOT);
  }
}
