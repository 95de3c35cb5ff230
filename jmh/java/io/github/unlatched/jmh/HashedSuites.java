package io.github.unlatched.jmh;

import static io.github.unlatched.jmh.Contender.CTRIE;
import static io.github.unlatched.jmh.Contender.HASH_MAP;
import static io.github.unlatched.jmh.Contender.HASH_SET;
import static io.github.unlatched.jmh.Contender.HASH_TRIE;
import static io.github.unlatched.jmh.Contender.NON_BLOCKING;
import static io.github.unlatched.jmh.Contender.RESIZABLE;
import static io.github.unlatched.jmh.Contender.RESIZABLE_SET;
import static io.github.unlatched.jmh.Contender.RESIZABLE_WAIT_FREE;
import static io.github.unlatched.jmh.Contender.WAIT_FREE;
import static io.github.unlatched.jmh.Keys.LONG;
import static io.github.unlatched.jmh.Keys.URL;
import static io.github.unlatched.jmh.MemoryRow.History.CHURNED;
import static io.github.unlatched.jmh.MemoryRow.History.DRAINED;
import static io.github.unlatched.jmh.MemoryRow.History.EMPTY;
import static io.github.unlatched.jmh.MemoryRow.History.FULL;

import java.util.List;

/** The published rows of the hashed maps. */
final class HashedSuites {
  private static final int SIZE = 1_000_000;
  private static final SpeedRow READ = SpeedRow.of(LONG, SIZE, "read");
  private static final SpeedRow WRITE = SpeedRow.of(LONG, SIZE, "write");

  private static final List<MemoryRow> MEMORY =
      List.of(
          new MemoryRow(LONG, SIZE, FULL),
          new MemoryRow(LONG, SIZE, DRAINED),
          new MemoryRow(LONG, 100_000, CHURNED),
          new MemoryRow(LONG, 0, EMPTY));

  private HashedSuites() {}

  static List<Section> resizable() {
    return List.of(
        new SpeedSection(
            List.of(HASH_MAP, RESIZABLE, RESIZABLE_WAIT_FREE, NON_BLOCKING),
            new int[] {1, 1, 1, 1},
            READ,
            WRITE),
        new SpeedSection(List.of(HASH_SET, RESIZABLE_SET), new int[] {1, 1}, READ, WRITE),
        new SpeedSection(
            List.of(HASH_MAP, RESIZABLE),
            new int[] {1, 1},
            SpeedRow.of(URL, 500_000, "read"),
            SpeedRow.of(LONG, 500, "read"),
            SpeedRow.of(LONG, 500, "write")),
        MemoryRow.section(List.of(HASH_MAP, RESIZABLE, RESIZABLE_SET), MEMORY),
        LongestPut.section(HASH_MAP, RESIZABLE, RESIZABLE_WAIT_FREE));
  }

  static List<Section> waitFree() {
    return List.of(
        new SpeedSection(
            List.of(HASH_MAP, WAIT_FREE, CTRIE, NON_BLOCKING),
            new int[] {1, 1, 1, 1},
            READ,
            WRITE,
            SpeedRow.of(LONG, SIZE, "typical")),
        new SpeedSection(
            List.of(HASH_MAP, WAIT_FREE),
            new int[] {1, 1},
            SpeedRow.of(LONG, SIZE, "read").and("sized"),
            SpeedRow.of(LONG, SIZE, "write").and("sized")),
        MemoryRow.section(List.of(HASH_MAP, WAIT_FREE), MEMORY),
        LongestPut.section(HASH_MAP, WAIT_FREE));
  }

  static List<Section> hashTrie() {
    return List.of(
        new SpeedSection(List.of(HASH_MAP, HASH_TRIE, CTRIE), new int[] {1, 1, 1}, READ, WRITE),
        new SpeedSection(
            List.of(HASH_MAP, HASH_TRIE),
            new int[] {1, 1},
            new SpeedRow(LONG.describe(SIZE) + ": handle against replace", "byHandle"),
            batch(100, 0),
            batch(0, 100),
            batch(0, 0),
            batch(60, 30),
            batch(20, 70),
            batch(25, 50)),
        MemoryRow.section(List.of(HASH_MAP, HASH_TRIE), MEMORY));
  }

  private static SpeedRow batch(int inserts, int searches) {
    String mix = inserts + "/" + searches + "/" + (100 - inserts - searches);
    return new SpeedRow("insert/search/remove " + mix, "batch")
        .with("inserts", inserts)
        .with("searches", searches);
  }
}
