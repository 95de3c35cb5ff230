package io.github.unlatched.resizable;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.contract.HashedMapSuite;
import io.github.unlatched.testing.Adversary;
import io.github.unlatched.testing.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResizableMapTest extends HashedMapSuite {
  ResizableMapTest() {
    super(new ResizableSubject());
  }

  @Override
  protected <K, V> Map<K, V> copyOf(Map<K, V> entries) {
    return new ConcurrentResizableHashMap<>(entries);
  }

  @Test
  void negativeSizeIsRefusedByName() {
    for (Executable call :
        List.<Executable>of(
            () -> new ConcurrentResizableHashMap<>(-1),
            () -> new ConcurrentResizableHashSet<>(-1))) {
      assertEquals(
          "expectedSize is negative: -1",
          assertThrows(IllegalArgumentException.class, call).getMessage());
    }
  }

  @Test
  void sizedTableDoesNotGrowUpToItsSize() {
    ConcurrentResizableHashMap<Integer, Integer> map = new ConcurrentResizableHashMap<>(4096);
    map.clear();
    IntStream.range(0, 500).forEach(key -> map.put(key, key));
    Table first = map.store.head;
    map.clear();
    IntStream.range(0, 4096).forEach(key -> map.put(key, key));
    assertSame(first, map.store.head);
    assertEquals(4096, map.mappingCount());
    map.clear();
    assertEquals(Buckets.LISTS.fewestSlots, map.store.head.slots.length);
  }

  @Test
  void keysLeftInOneLongBucketAreFound() {
    ConcurrentResizableHashMap<Long, Long> map = new ConcurrentResizableHashMap<>();
    LongStream.range(0, 50_000).forEach(key -> map.put(key, key));
    List<Long> inOrder = new ArrayList<>(map.keySet());
    inOrder.subList(0, 49_700).forEach(map::remove);
    for (int index = 0; index < inOrder.size(); index++) {
      assertEquals(index >= 49_700, map.containsKey(inOrder.get(index)));
    }
  }

  @Test
  void tableDoesNotThrashAtABoundary() {
    ConcurrentResizableHashMap<Integer, Integer> map = new ConcurrentResizableHashMap<>();
    int size = 0;
    while (map.store.head.slots.length < 4096) {
      map.put(size++, 0);
    }
    Table grown = map.store.head;
    for (int round = 0; round < 20; round++) {
      IntStream.range(size / 2 + size / 20, size).forEach(map::remove);
      IntStream.range(0, size + size / 2).forEach(key -> map.put(key, 0));
      IntStream.range(size, 2 * size).forEach(map::remove);
    }
    assertSame(grown, map.store.head);
  }

  @Test
  void updatesOfOneKeyReleaseTheOldTable() {
    ConcurrentResizableHashMap<Integer, Integer> map = new ConcurrentResizableHashMap<>();
    for (int key = 0; map.store.head.slots.length < 1024; key++) {
      map.put(key, 0);
    }
    assertNotNull(map.store.head.predecessor());
    IntStream.range(0, 1 << 9).forEach(value -> map.put(0, value));
    assertNull(map.store.head.predecessor());
  }

  @Test
  void lookupsAndTraversalsFinishAResize() {
    List<Consumer<Map<Integer, Integer>>> readers =
        List.of(
            map -> IntStream.range(0, map.size()).forEach(map::get),
            map -> IntStream.range(0, map.size()).forEach(id -> map.computeIfAbsent(id, key -> 0)),
            map -> map.forEach((key, value) -> {}));
    for (Consumer<Map<Integer, Integer>> reader : readers) {
      ConcurrentResizableHashMap<Integer, Integer> map = new ConcurrentResizableHashMap<>();
      for (int key = 0; map.store.head.slots.length < 1024; key++) {
        map.put(key, 0);
      }
      reader.accept(map);
      assertNull(map.store.head.predecessor());
    }
  }

  @Test
  void noCallTakesManyStepsWhileTheTableGrowsAndShrinks() {
    Map<Integer, Integer> map = new ConcurrentResizableHashMap<>();
    for (int step = 0; step < 100_000; step++) {
      int key = step % 50_000;
      Runnable call = step == key ? () -> map.put(key, 0) : () -> map.remove(key);
      int steps = Adversary.beforeEachCas(() -> {}, call);
      assertTrue(steps < 250, steps + " steps in call " + step);
    }
  }

  @Test
  void copyingInIterationOrderKeepsBucketsShort() {
    Set<Integer> original = ConcurrentResizableHashMap.newKeySet();
    IntStream.range(0, 100_000).forEach(original::add);
    ConcurrentResizableHashSet<Integer> copy = new ConcurrentResizableHashSet<>();
    original.stream().limit(5_000).forEach(copy::add);
    assertTrue(Arrays.stream(copy.store.head.slots).noneMatch(Fork.class::isInstance));
    assertEquals(original, new ConcurrentResizableHashSet<>(original));
  }

  @Test
  void waitFreedomIsChosenByTheFactoryAndSurvivesSerialization() throws Exception {
    assertTrue(ConcurrentResizableHashMap.waitFree().store.isWaitFree());
    assertFalse(new ConcurrentResizableHashMap<>().store.isWaitFree());
    assertTrue(Streams.copy(ConcurrentResizableHashMap.waitFree()).store.isWaitFree());
    assertTrue(Streams.copy(ConcurrentResizableHashSet.waitFree()).store.isWaitFree());
    assertFalse(Streams.copy(new ConcurrentResizableHashMap<>()).store.isWaitFree());
    assertFalse(Streams.copy(new ConcurrentResizableHashSet<>()).store.isWaitFree());
  }

  @Test
  void compactnessIsChosenByTheFactoryAndSurvivesSerialization() throws Exception {
    assertSame(Buckets.ARRAYS, Streams.copy(ConcurrentResizableHashMap.compact()).store.buckets);
    assertSame(
        Buckets.KEY_ARRAYS, Streams.copy(ConcurrentResizableHashSet.compact()).store.buckets);
    assertSame(Buckets.LISTS, Streams.copy(ConcurrentResizableHashMap.waitFree()).store.buckets);
    assertSame(Buckets.LISTS, Streams.copy(new ConcurrentResizableHashSet<>()).store.buckets);
  }

  /**
   * A sample is a list of tables: a plain one, a wait-free one and, from version 2, a compact one.
   */
  @ParameterizedTest
  @CsvSource({"Map-kinds-1, 2", "Set-kinds-1, 2", "Map-kinds-2, 3", "Set-kinds-2, 3"})
  void storedTablesOpenAsTheirKinds(String name, int kinds) throws Exception {
    List<Object> tables = Streams.sample("ConcurrentResizableHash" + name);
    assertEquals(kinds, tables.size());
    Map<String, Integer> entries = Map.of("ant", 1, "bee", 2, "cat", 3);
    for (int kind = 0; kind < kinds; kind++) {
      Object table = tables.get(kind);
      assertEquals(name.startsWith("Map") ? entries : entries.keySet(), table);
      assertEquals(kind == 1, ResizableSubject.storeOf(table).isWaitFree());
      assertEquals(kind != 2, ResizableSubject.storeOf(table).buckets == Buckets.LISTS);
    }
  }

  @Test
  void keyViewAddsWithItsValue() {
    ConcurrentResizableHashMap<String, Integer> map = new ConcurrentResizableHashMap<>();
    map.keySet(7).add("a");
    assertEquals(Map.of("a", 7), map);
    assertEquals(1, map.mappingCount());
  }
}
