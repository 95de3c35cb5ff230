package io.github.unlatched.jmh;

import static io.github.unlatched.jmh.Contender.BURST_TRIE;
import static io.github.unlatched.jmh.Contender.SKIP_LIST;
import static io.github.unlatched.jmh.Contender.SKIP_TREE;
import static io.github.unlatched.jmh.Contender.SNAP_TREE;
import static io.github.unlatched.jmh.Contender.TREE_MAP;
import static io.github.unlatched.jmh.Keys.ASCII;
import static io.github.unlatched.jmh.Keys.LONG;
import static io.github.unlatched.jmh.Keys.NON_LATIN;
import static io.github.unlatched.jmh.Keys.OPAQUE;
import static io.github.unlatched.jmh.Keys.URL;
import static io.github.unlatched.jmh.MemoryRow.History.CHURNED;
import static io.github.unlatched.jmh.MemoryRow.History.DRAINED;
import static io.github.unlatched.jmh.MemoryRow.History.EMPTY;
import static io.github.unlatched.jmh.MemoryRow.History.FULL;

import java.util.ArrayList;
import java.util.List;

/** The published rows of the ordered maps. */
final class OrderedSuites {
  private static final List<MemoryRow> SKIP_TREE_MEMORY =
      List.of(
          new MemoryRow(LONG, 200_000, FULL),
          new MemoryRow(OPAQUE, 200_000, FULL),
          new MemoryRow(URL, 200_000, FULL),
          new MemoryRow(LONG, 20_000, CHURNED),
          new MemoryRow(LONG, 200_000, DRAINED),
          new MemoryRow(LONG, 0, EMPTY));

  private OrderedSuites() {}

  /** The skip tree against the JDK's map on one row of each kind, in a few minutes. */
  static List<Section> brief() {
    return List.of(
        new SpeedSection(
            List.of(SKIP_LIST, SKIP_TREE),
            new int[] {1, 1},
            SpeedRow.of(LONG, 1_000_000, "get"),
            SpeedRow.of(LONG, 1_000_000, "write"),
            SpeedRow.of(URL, 500_000, "read"),
            SpeedRow.of(LONG, 500, "write"),
            SpeedRow.of(LONG, 200_000, "scanUp"),
            SpeedRow.of(LONG, 200_000, "window")),
        MemoryRow.section(List.of(SKIP_LIST, SKIP_TREE), SKIP_TREE_MEMORY));
  }

  static List<Section> skipTree() {
    List<Contender> all = List.of(SKIP_LIST, SKIP_TREE, SNAP_TREE, TREE_MAP);
    return List.of(
        new SpeedSection(
            all,
            new int[] {3, 3, 1, 1},
            SpeedRow.of(LONG, 1_000_000, "get"),
            SpeedRow.of(LONG, 1_000_000, "read"),
            SpeedRow.of(LONG, 1_000_000, "write"),
            SpeedRow.of(OPAQUE, 1_000_000, "read"),
            SpeedRow.of(OPAQUE, 1_000_000, "write"),
            SpeedRow.of(URL, 500_000, "read"),
            SpeedRow.of(LONG, 500, "read"),
            SpeedRow.of(LONG, 500, "write"),
            SpeedRow.of(LONG, 200_000, "scanUp"),
            SpeedRow.of(LONG, 200_000, "scanDown"),
            SpeedRow.of(LONG, 200_000, "window")),
        new SpeedSection(
            List.of(SKIP_LIST, SKIP_TREE),
            new int[] {1, 1},
            SpeedRow.of(LONG, 1_000_000, "read").and("polluted"),
            SpeedRow.of(OPAQUE, 1_000_000, "read").and("polluted"),
            SpeedRow.of(LONG, 500, "write").and("polluted"),
            SpeedRow.of(LONG, 1_000_000, "overwrite"),
            SpeedRow.of(LONG, 500, "overwrite"),
            SpeedRow.of(OPAQUE, 500, "write"),
            SpeedRow.of(LONG, 200_000, "floor"),
            SpeedRow.of(LONG, 200_000, "first")),
        MemoryRow.section(all, SKIP_TREE_MEMORY));
  }

  static List<Section> burstTrie() {
    List<Contender> three = List.of(SKIP_LIST, BURST_TRIE, SKIP_TREE);
    List<MemoryRow> sweep = new ArrayList<>();
    for (Keys keys : List.of(ASCII, URL)) {
      for (int thousands : new int[] {100, 200, 350, 500, 650, 1_000, 2_000, 5_000}) {
        sweep.add(new MemoryRow(keys, 1000 * thousands, FULL));
      }
      sweep.add(new MemoryRow(keys, 200_000, DRAINED));
    }
    sweep.add(new MemoryRow(NON_LATIN, 200_000, FULL));
    sweep.add(new MemoryRow(ASCII, 0, EMPTY));
    return List.of(
        new SpeedSection(
            List.of(SKIP_LIST, BURST_TRIE, SKIP_TREE, SNAP_TREE),
            new int[] {2, 2, 1, 1},
            SpeedRow.of(ASCII, 500_000, "read"),
            SpeedRow.of(ASCII, 500_000, "write"),
            SpeedRow.of(URL, 500_000, "read"),
            SpeedRow.of(ASCII, 500, "read"),
            SpeedRow.of(ASCII, 500, "write"),
            SpeedRow.of(ASCII, 200_000, "scanUp"),
            SpeedRow.of(ASCII, 200_000, "scanDown")),
        new SpeedSection(
            three,
            new int[] {1, 1, 1},
            SpeedRow.of(NON_LATIN, 500_000, "read"),
            SpeedRow.of(LONG, 200_000, "window")),
        MemoryRow.section(three.subList(0, 2), sweep));
  }
}
