package io.github.unlatched.waitfree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.contract.HashedMapSuite;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaitFreeMapTest extends HashedMapSuite {
  WaitFreeMapTest() {
    super(new WaitFreeSubject());
  }

  @Override
  protected <K, V> Map<K, V> copyOf(Map<K, V> entries) {
    return new WaitFreeHashMap<>(entries);
  }

  @Test
  void negativeSizeIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> new WaitFreeHashMap<>(-1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9, 1000, 50_000})
  void expectedSizeSetsTheRootAndAnySizeFits(int expectedSize) {
    WaitFreeHashMap<Long, Long> map = new WaitFreeHashMap<>(expectedSize);
    assertNull(map.store.top[0]);
    map.putAll(Map.of(0L, 0L, 1L, 1L));
    assertTrue(rootOf(map).length >= expectedSize);
    map.keySet().removeIf(key -> true);
    Map<Long, Long> entries = filled(20_000, Subject.REAL);
    map.putAll(entries);
    new WaitFreeSubject().checkSequential(map);
    assertEquals(entries, map);
    assertEquals(20_000, map.keySet().parallelStream().filter(entries::containsKey).count());
    map.clear();
    assertNull(map.store.top[0]);
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 5_000, 300_000})
  void grownAndCopiedMapsHaveAsFewCollisionsAsOneThatKnewItsSize(int size) {
    WaitFreeHashMap<Long, Long> grown = new WaitFreeHashMap<>();
    new SplittableRandom(size).longs(size).forEach(key -> grown.put(key, 0L));
    for (WaitFreeHashMap<Long, Long> map : List.of(grown, new WaitFreeHashMap<>(grown))) {
      int[] keysByDepth = new int[8];
      count(rootOf(map), 0, keysByDepth);
      // At the greatest load, seven in ten keys are the first of their slots.
      assertTrue(keysByDepth[size < 100_000 ? 0 : 1] > 0.65 * size, Arrays.toString(keysByDepth));
    }
  }

  @Test
  void wideSpinesShrinkThoughKeysLeaveInOrderOfIteration() {
    WaitFreeHashMap<Long, Long> map = new WaitFreeHashMap<>();
    new SplittableRandom(1).longs(200_000).forEach(key -> map.put(key, 0L));
    map.keySet().removeIf(key -> key % 100 != 0);
    assertTrue(Heap.overhead(map) < 250 * map.size(), Heap.overhead(map) + " bytes");
    map.keySet().removeIf(key -> true);
    assertTrue(Heap.overhead(map) < 300, Heap.overhead(map) + " bytes");
  }

  @Test
  void removingInReverseOrderOfIterationTakesAFewStepsAKey() {
    WaitFreeHashMap<Long, Long> map = new WaitFreeHashMap<>();
    new SplittableRandom(1).longs(30_000).forEach(key -> map.put(key, 0L));
    List<Long> keys = new ArrayList<>(map.keySet());
    Collections.reverse(keys);
    long[] steps = {0};
    Steps.watch(isCas -> steps[0]++, () -> keys.forEach(map::remove));
    assertTrue(steps[0] < 100L * keys.size(), steps[0] / keys.size() + " steps a key");
  }

  @Test
  void idsInOrderEachHaveASlot() {
    WaitFreeHashMap<Integer, Integer> map = new WaitFreeHashMap<>();
    IntStream.range(0, 1_000).forEach(id -> map.put(id, id));
    assertEquals(1_000, Arrays.stream(rootOf(map)).filter(Objects::nonNull).count());
  }

  private static Object[] rootOf(WaitFreeHashMap<?, ?> map) {
    return (Object[]) map.store.top[0];
  }

  private static void count(Object[] spine, int depth, int[] keysByDepth) {
    for (Object content : spine) {
      if (content instanceof Object[]) {
        count((Object[]) content, depth + 1, keysByDepth);
      } else if (content != null) {
        keysByDepth[depth]++;
      }
    }
  }

  @Test
  void contendedInsertionExpandsItsSlot() {
    WaitFreeHashMap<Integer, Integer> map = new WaitFreeHashMap<>();
    map.store = new WaitFreeStore<>(map.store.spines, new Announcements(), 0);
    map.put(0, 0);
    map.put(1, 1);
    map.remove(0);
    assertTrue(Arrays.stream(rootOf(map)).anyMatch(content -> content instanceof Object[]));
    map.remove(1);
    assertTrue(Arrays.stream(rootOf(map)).allMatch(Objects::isNull));
  }

  @Test
  void newKeySetCanBeAddedTo() {
    Set<String> set = WaitFreeHashMap.newKeySet();
    assertTrue(set.add("a") && !set.add("a") && set.equals(Set.of("a")));
  }

  @Test
  void keyViewAddsWithItsValue() {
    WaitFreeHashMap<String, Integer> map = new WaitFreeHashMap<>();
    map.keySet(7).add("a");
    assertEquals(Map.of("a", 7), map);
    assertEquals(1, map.mappingCount());
  }
}
