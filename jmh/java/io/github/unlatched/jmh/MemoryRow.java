package io.github.unlatched.jmh;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jol.info.GraphStats;
import org.openjdk.jol.vm.VM;

/** One line of a memory table: bytes per entry, without the keys and values themselves. */
final class MemoryRow {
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

  static {
    // Sizes come from the jar's agent. JOL would still warn, on the standard output, that it has
    // no object addresses.
    System.setProperty("jol.skipHotspotSAAttach", "true");
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    try {
      VM.current();
    } finally {
      System.setOut(out);
    }
  }

  private final Keys keys;
  private final int size;
  private final History history;

  MemoryRow(Keys keys, int size, History history) {
    this.keys = keys;
    this.size = size;
    this.history = history;
  }

  double measure(Contender contender) {
    Map<Object, Object> map = contender.create(keys);
    if (history == History.EMPTY) {
      return bytes(map, contender.create(keys)) - bytes(map);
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
    return (double) (bytes(map) - bytes(contents.toArray())) / map.size();
  }

  private static long bytes(Object... roots) {
    return GraphStats.parseInstance(roots).totalSize();
  }

  @Override
  public String toString() {
    if (history == History.EMPTY) {
      return "an empty map, in all";
    }
    return String.format(Locale.ROOT, "%s, %,d: %s", keys, size, history).toLowerCase(Locale.ROOT);
  }
}
