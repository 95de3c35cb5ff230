package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ranks, and snapshots by the thousand. */
class RankTest {
  private static final String TABLE = "io.github.unlatched.internal.snapshots.SavedPages";

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 1_000})
  void ranksAndRangeSizesAreThoseOfTheSnapshotsTime(int size) {
    ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(4, 2 * size);
    map.keySet().removeIf(key -> key % 2 == 1);
    TreeMap<Integer, Object> model = new TreeMap<>(map);
    MapSnapshot<Integer, Object> seen = map.snapshot();
    map.tailMap(size).clear();
    assertEquals(model.tailMap(1).size(), seen.tailMap(1).size());
    for (int key = -1; key <= 2 * size; key++) {
      assertEquals(model.headMap(key).size(), seen.rank(key));
      boolean isClosed = key % 3 == 0;
      assertEquals(
          model.subMap(key / 2 - 1, isClosed, key, !isClosed).size(),
          seen.subMap(key / 2 - 1, isClosed, key, !isClosed).descendingMap().size());
      assertEquals(0, seen.subMap(key, false, key, false).size());
    }
    IntStream.range(0, size)
        .forEach(index -> assertEquals(Map.entry(2 * index, 2 * index), seen.entryAt(index)));
    assertThrows(IndexOutOfBoundsException.class, () -> seen.entryAt(-1));
    assertThrows(IndexOutOfBoundsException.class, () -> seen.entryAt(size));
    assertThrows(NullPointerException.class, () -> seen.rank(null));
    seen.close();
    assertThrows(IllegalStateException.class, () -> seen.rank(0));
    assertThrows(IllegalStateException.class, () -> seen.entryAt(0));
  }

  @Test
  void setHasRanksAndConditionalPolls() {
    ConcurrentSkipTreeSet<String> set = new ConcurrentSkipTreeSet<>(Set.of("a", "c", "e", "g"));
    try (SetSnapshot<String> seen = set.snapshot()) {
      assertNull(set.pollFirstIf("c"::equals));
      assertNull(set.pollLastIf("e"::equals));
      assertEquals("a", set.pollFirstIf("a"::equals));
      assertEquals("g", set.pollLastIf("g"::equals));
      assertEquals(List.of(2, "e"), List.of(seen.rank("d"), seen.elementAt(2)));
    }
  }

  @Test
  void laterQueriesTakeALogarithm() {
    ConcurrentSkipTreeMap<Key, Object> map = new ConcurrentSkipTreeMap<>();
    IntStream.range(0, 100_000).forEach(id -> map.put(new Key(id), id));
    MapSnapshot<Key, Object> seen = map.snapshot();
    seen.rank(new Key(0));
    long[] steps = {0};
    Steps.watch(
        isCas -> steps[0]++,
        () -> assertEquals(90_000, seen.subMap(new Key(5_000), new Key(95_000)).size()));
    assertTrue(steps[0] < 150, steps[0] + " steps");
    assertTrue(Key.uses(() -> seen.rank(new Key(77_777))) < 25);
  }

  @Test
  void snapshotTakenJustAsALargeBatchCommitsIsSoonSearchedInALogarithm() {
    ConcurrentSkipTreeMap<Key, Object> map = Trees.map(null, 4);
    map.snapshot().close();
    Batch<Key, Object> batch = map.batch();
    IntStream.range(0, 4_000).forEach(id -> batch.put(new Key(id), id));
    List<MapSnapshot<Key, Object>> seen = new ArrayList<>();
    Steps.watch(
        isCas -> {
          if (seen.isEmpty()) {
            Steps.watch(
                other -> {},
                () ->
                    seen.addAll(map.containsKey(new Key(0)) ? List.of(map.snapshot()) : List.of()));
          }
        },
        batch::commit);
    MapSnapshot<Key, Object> snapshot = seen.get(0);
    assertTrue(Key.uses(() -> snapshot.get(new Key(3_999))) > 500, "the routers were repaired");
    long uses =
        Key.uses(
            () ->
                IntStream.range(0, 4_000)
                    .forEach(id -> assertEquals(id, snapshot.get(new Key(id)))));
    assertTrue(uses < 4_000 * 25, uses / 4_000 + " comparisons a lookup");
    assertEquals(List.copyOf(map.descendingKeySet()), List.copyOf(snapshot.descendingKeySet()));
  }

  @Test
  void tenTimesTheSnapshotsCostAboutTenTimesTheMemoryAndNothingOnceClosed() throws Exception {
    long[] bytes = new long[2];
    for (int scale = 0; scale < 2; scale++) {
      ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(Subject.REAL, 100_000);
      map.snapshot().close();
      SplittableRandom random = new SplittableRandom(1);
      List<MapSnapshot<Integer, Object>> kept = new ArrayList<>();
      for (int count = scale == 0 ? 100 : 1_000; count > 0; count--) {
        kept.add(map.snapshot());
        Integer key = map.ceilingKey(random.nextInt(100_000));
        map.put(key, map.remove(key));
      }
      long held = Heap.bytes(map, kept);
      kept.forEach(MapSnapshot::close);
      bytes[scale] = held - Heap.bytes(map);
      assertEquals(0, Heap.count(new Object[] {map, kept.toArray()}, Class.forName(TABLE)));
    }
    assertTrue(bytes[1] < 13 * bytes[0], bytes[0] + " and " + bytes[1] + " bytes");
  }

  @Test
  void eachOfManySnapshotsShowsItsOwnTimeWhicheverAreClosed() {
    SplittableRandom random = new SplittableRandom(1);
    ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(3, 0);
    List<MapSnapshot<Integer, Object>> open = new ArrayList<>();
    List<Map<Integer, Object>> models = new ArrayList<>();
    for (int step = 0; step < Effort.of(20_000); step++) {
      map.compute(random.nextInt(60), (key, old) -> old == null ? new Value(key) : null);
      if (open.isEmpty() || random.nextInt(100) < (step / 500 % 2 == 0 ? 60 : 38)) {
        open.add(map.snapshot());
        models.add(new TreeMap<>(map));
      } else {
        int index = random.nextInt(open.size());
        assertEquals(models.remove(index), open.get(index));
        open.remove(index).close();
      }
    }
    open.subList(1, open.size()).forEach(MapSnapshot::close);
    map.clear();
    assertEquals(models.get(0).size(), Heap.count(new Object[] {map, open.toArray()}, Value.class));
  }
}
