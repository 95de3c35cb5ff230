package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches with ranges and tests, and the cost of large ones. */
class RangeBatchTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void anyMixOfCallsEndsAsTheSameCallsInTurn(int nodeSize) {
    SplittableRandom random = new SplittableRandom(nodeSize);
    ConcurrentSkipTreeMap<Object, Object> map = Trees.map(null, nodeSize);
    NavigableMap<Object, Object> model = new TreeMap<>();
    for (int round = 0; round < Effort.of(4_000); round++) {
      int universe = 4 << round % 7;
      NavigableMap<Object, Object> after = new TreeMap<>(model);
      Batch<Object, Object> batch = map.batch();
      boolean holds = true;
      for (int call = random.nextInt(2 * universe); call > 0; call--) {
        Integer key = random.nextInt(universe);
        Object[] ends = {key, key + random.nextInt(1 + (universe >> random.nextInt(6)))};
        int shape = random.nextInt(16);
        int kind = random.nextInt(universe + 4);
        if (kind < 2) {
          batch.clear(VersionedSubject.range(map, ends, shape));
          VersionedSubject.range(after, ends, shape).clear();
        } else if (kind == 2 && shape > 3) {
          batch.expectEmpty(VersionedSubject.range(map, ends, shape));
          holds &= VersionedSubject.range(model, ends, shape).isEmpty();
        } else if (kind % 4 == 3) {
          batch.remove(key);
          after.remove(key);
        } else {
          batch.put(key, call);
          after.put(key, call);
        }
      }
      assertEquals(holds, batch.commit(), "round " + round);
      model = holds ? after : model;
      assertEquals(List.copyOf(model.entrySet()), List.copyOf(map.entrySet()), "round " + round);
      SkipTreeSubject.INSTANCE.check(map);
    }
  }

  @Test
  void mapItselfIsTheWholeRange() {
    ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(4, 100);
    assertFalse(map.batch().expectEmpty(map).commit());
    assertTrue(map.batch().put(1, 1).clear(map).clear(map.descendingMap()).put(2, 2).commit());
    assertEquals(Map.of(2, 2), map);
    assertTrue(map.batch().clear(map).commit() && map.batch().expectEmpty(map).commit());
  }

  @Test
  void keyThatCannotBeComparedStaysOutOfAnEmptyMap() {
    ConcurrentSkipTreeMap<Object, Object> map = new ConcurrentSkipTreeMap<>();
    assertThrows(ClassCastException.class, map.batch().clear(map).put(new Object(), 1)::commit);
    assertTrue(map.isEmpty());
  }

  @Test
  void testsEndUnderAnOrderThatContradictsItself() {
    SplittableRandom random = new SplittableRandom(1);
    ConcurrentSkipTreeMap<Integer, Integer> map = new ConcurrentSkipTreeMap<>((x, y) -> x - y);
    int[] keys = random.ints(200).peek(key -> map.put(key, key)).toArray();
    for (int round = 0; round < 2_000; round++) {
      int[] tries = {0};
      Predicate<Integer> isEarly = value -> ++tries[0] < 10;
      assertTrue(
          map.batch()
              .expectThat(keys[random.nextInt(keys.length)], isEarly)
              .expectThat(keys[random.nextInt(keys.length)], isEarly)
              .commit());
    }
  }

  @Test
  void viewsOfAnythingElseAreRefused() {
    ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(4, 10);
    for (Map<Integer, Object> other :
        List.of(
            map.clone(), map.clone().headMap(5), map.snapshot().headMap(5), new TreeMap<>(map))) {
      assertThrows(IllegalArgumentException.class, () -> map.batch().clear(other));
      assertThrows(IllegalArgumentException.class, () -> map.batch().expectEmpty(other));
    }
    assertThrows(NullPointerException.class, () -> map.batch().clear(null));
    assertThrows(NullPointerException.class, () -> map.batch().expectThat(1, null));
  }

  @Test
  void testGetsNullForAnAbsentKeyAndRunsAgainOnANewValue() {
    ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(4, 10);
    List<Object> seen = new ArrayList<>();
    Batch<Integer, Object> batch = map.batch().put(0, "done");
    batch.expectThat(
        20,
        value -> {
          seen.add(value);
          map.putIfAbsent(20, "new");
          return true;
        });
    assertTrue(batch.commit());
    assertEquals("[null, new]", seen.toString());
  }

  @Test
  void testThatThrowsLeavesTheMapUnchanged() {
    ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(4, 10);
    Batch<Integer, Object> batch =
        map.batch().clear(map).expectThat(3, value -> ((String) value).isEmpty());
    assertThrows(ClassCastException.class, batch::commit);
    assertEquals(Trees.filled(4, 10), map);
  }

  @Test
  void overlappingRangesAreNeverBothBooked() {
    for (int round = 0; round < Effort.of(300); round++) {
      ConcurrentSkipTreeMap<Integer, Object> hours = Trees.map(null, 2 + round % 5);
      AtomicInteger bookedHours = new AtomicInteger();
      Crowd.run(
          thread -> {
            SplittableRandom random = new SplittableRandom(thread);
            for (int attempt = 0; attempt < 100; attempt++) {
              int from = random.nextInt(600);
              int to = from + 1 + random.nextInt(8);
              Batch<Integer, Object> batch = hours.batch().expectEmpty(hours.subMap(from, to));
              IntStream.range(from, to).forEach(hour -> batch.put(hour, thread));
              bookedHours.addAndGet(batch.commit() ? to - from : 0);
            }
          });
      assertEquals(bookedHours.get(), hours.size());
      SkipTreeSubject.INSTANCE.check(hours);
    }
  }

  /** A claim that came with its page would be lost to each of those appends. */
  @Test
  void largeBatchEndsThoughItsLeafIsWrittenWheneverItComparesKeysThere() {
    ConcurrentSkipTreeMap<Key, Object> map = new ConcurrentSkipTreeMap<>();
    IntStream.range(0, 10).forEach(id -> map.put(new Key(id), id));
    Batch<Key, Object> batch = map.batch();
    IntStream.range(100, 5_000).forEach(id -> batch.put(new Key(id), id));
    int[] appends = {0};
    Object patient =
        new Object() {
          @Override
          public boolean equals(Object other) {
            if (appends[0]++ < 50 && Thread.currentThread().getName().equals("committer")) {
              CompletableFuture.runAsync(() -> map.put(new Key(10_000 + appends[0]), 0)).join();
            }
            return true;
          }

          @Override
          public int hashCode() {
            return 0;
          }
        };
    String name = Thread.currentThread().getName();
    Thread.currentThread().setName("committer");
    try {
      assertTrue(batch.expect(new Key(5), patient).commit());
    } finally {
      Thread.currentThread().setName(name);
    }
    assertEquals(10 + 4_900 + 1, map.size());
  }

  @Test
  void batchThatThinsAMapLeavesItAsSmallAsSingleRemovalsDo() {
    ConcurrentSkipTreeMap<Integer, Object> batched = Trees.filled(Subject.REAL, 200_000);
    ConcurrentSkipTreeMap<Integer, Object> single = Trees.filled(Subject.REAL, 200_000);
    Batch<Integer, Object> batch = batched.batch();
    IntStream.range(0, 200_000)
        .filter(key -> key % 60 != 0)
        .forEach(
            key -> {
              batch.remove(key);
              single.remove(key);
            });
    assertTrue(batch.commit());
    double ratio = (double) Heap.overhead(batched) / Heap.overhead(single);
    assertTrue(ratio < 1.2, ratio + " times the memory");
  }

  @Test
  void iteratorThatMetABatchKeepsOnlyItsOwnLeaves() {
    Steps.forEachStep(
        stop -> {
          ConcurrentSkipTreeMap<Integer, Object> map = Trees.map(null, 4);
          IntStream.range(0, 40).forEach(key -> map.put(key, key < 20 ? key : new Value(key)));
          Object[] idle = {null};
          boolean hasStopped =
              Steps.interrupt(
                  stop, () -> idle[0] = map.keySet().iterator(), map.batch().clear(map)::commit);
          Heap.assertHoldsNothingRemoved(map, Value.class);
          assertEquals(0, hasStopped ? Heap.count(idle, Value.class) : 0);
          return hasStopped;
        });
  }

  @Test
  void snapshotThatIsOpenedDuringABatchKeepsOnlyWhatItShows() {
    Steps.forEachStep(
        stop -> {
          ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(4, 12);
          map.snapshot().close();
          Batch<Integer, Object> batch = map.batch().put(11, 0);
          IntStream.range(-12, 0).forEach(key -> batch.put(key, new Value(key)));
          List<MapSnapshot<Integer, Object>> seen = new ArrayList<>();
          boolean hasStopped = Steps.interrupt(stop, () -> seen.add(map.snapshot()), batch::commit);
          map.clear();
          for (MapSnapshot<Integer, Object> snapshot : seen) {
            assertEquals(snapshot.size() - 12, Heap.count(snapshot, Value.class));
          }
          return hasStopped;
        });
  }
}
