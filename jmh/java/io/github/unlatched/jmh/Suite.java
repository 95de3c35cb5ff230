package io.github.unlatched.jmh;

import static io.github.unlatched.jmh.Keys.LONG;
import static io.github.unlatched.jmh.Keys.OPAQUE;
import static io.github.unlatched.jmh.Keys.URL;
import static io.github.unlatched.jmh.MemoryRow.History.CHURNED;
import static io.github.unlatched.jmh.MemoryRow.History.DRAINED;
import static io.github.unlatched.jmh.MemoryRow.History.EMPTY;
import static io.github.unlatched.jmh.MemoryRow.History.FULL;

import java.util.List;
import java.util.stream.Collectors;

/** The published rows of each collection. */
enum Suite {
  SKIP_TREE(
      List.of(Contender.SKIP_LIST, Contender.SKIP_TREE, Contender.SNAP_TREE, Contender.TREE_MAP),
      List.of(
          new SpeedRow(LONG, 1_000_000, "get").brief(),
          new SpeedRow(LONG, 1_000_000, "read"),
          new SpeedRow(LONG, 1_000_000, "write").brief(),
          new SpeedRow(OPAQUE, 1_000_000, "read"),
          new SpeedRow(OPAQUE, 1_000_000, "write"),
          new SpeedRow(URL, 500_000, "read").brief(),
          new SpeedRow(LONG, 500, "read"),
          new SpeedRow(LONG, 500, "write").brief(),
          new SpeedRow(LONG, 200_000, "scanUp").brief(),
          new SpeedRow(LONG, 200_000, "scanDown"),
          new SpeedRow(LONG, 200_000, "window").brief()),
      List.of(
          new SpeedRow(LONG, 1_000_000, "read").polluted(),
          new SpeedRow(OPAQUE, 1_000_000, "read").polluted(),
          new SpeedRow(LONG, 500, "write").polluted(),
          new SpeedRow(LONG, 1_000_000, "overwrite"),
          new SpeedRow(LONG, 500, "overwrite"),
          new SpeedRow(OPAQUE, 500, "write"),
          new SpeedRow(LONG, 200_000, "floor"),
          new SpeedRow(LONG, 200_000, "first")),
      List.of(
          new MemoryRow(LONG, 200_000, FULL),
          new MemoryRow(OPAQUE, 200_000, FULL),
          new MemoryRow(URL, 200_000, FULL),
          new MemoryRow(LONG, 20_000, CHURNED),
          new MemoryRow(LONG, 200_000, DRAINED),
          new MemoryRow(LONG, 0, EMPTY)));

  /** The JDK's map, then ours, then the rivals. */
  final List<Contender> contenders;

  final List<SpeedRow> mainRows;

  /** Rows that set only our map against the JDK's, and only in a full report. */
  final List<SpeedRow> otherRows;

  final List<MemoryRow> memoryRows;

  Suite(
      List<Contender> contenders,
      List<SpeedRow> mainRows,
      List<SpeedRow> otherRows,
      List<MemoryRow> memoryRows) {
    this.contenders = contenders;
    this.mainRows = mainRows;
    this.otherRows = otherRows;
    this.memoryRows = memoryRows;
  }

  List<SpeedRow> briefRows() {
    return mainRows.stream().filter(SpeedRow::isBrief).collect(Collectors.toList());
  }
}
