package io.github.unlatched.waitfree;

import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.contract.HashedMapSuite;
import io.github.unlatched.keys.KeyEncoding;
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
    assertTrue(map.store.root.length >= expectedSize);
    Map<Long, Long> entries = filled(20_000, Subject.REAL);
    map.putAll(entries);
    new WaitFreeSubject().checkSequential(map);
    assertEquals(entries, map);
    assertEquals(20_000, map.keySet().parallelStream().filter(entries::containsKey).count());
    map.clear();
    assertTrue(Arrays.stream(map.store.root).allMatch(Objects::isNull));
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 5_000, 300_000})
  void grownAndCopiedMapsHaveAsFewCollisionsAsOneThatKnewItsSize(int size) {
    WaitFreeHashMap<Long, Long> grown = new WaitFreeHashMap<>();
    new SplittableRandom(size).longs(size).forEach(key -> grown.put(key, 0L));
    for (WaitFreeHashMap<Long, Long> map : List.of(grown, new WaitFreeHashMap<>(grown))) {
      int[] keysByDepth = new int[8];
      count(map.store.root, 0, keysByDepth);
      // At two slots a key, three in five have one of their own.
      assertTrue(Arrays.stream(keysByDepth).max().orElseThrow() > 0.5 * size);
      assertTrue(keysByDepth[1] + keysByDepth[2] > 0.5 * size, Arrays.toString(keysByDepth));
    }
  }

  @Test
  void wideSpinesShrinkThoughKeysLeaveInOrderOfPosition() {
    WaitFreeHashMap<Long, Long> map = new WaitFreeHashMap<>();
    new SplittableRandom(1).longs(200_000).forEach(key -> map.put(key, 0L));
    map.keySet().removeIf(key -> key % 100 != 0);
    assertTrue(Heap.overhead(map) < 250 * map.size(), Heap.overhead(map) + " bytes");
    map.keySet().removeIf(key -> true);
    assertTrue(Arrays.stream(map.store.root).allMatch(Objects::isNull));
  }

  @Test
  void removingInReverseOrderOfPositionTakesAFewStepsAKey() {
    WaitFreeHashMap<Long, Long> map = new WaitFreeHashMap<>();
    new SplittableRandom(1).longs(30_000).forEach(key -> map.put(key, 0L));
    List<Long> keys = new ArrayList<>(map.keySet());
    Collections.reverse(keys);
    long[] steps = {0};
    Steps.watch(isCas -> steps[0]++, () -> keys.forEach(map::remove));
    assertTrue(steps[0] < 100L * keys.size(), steps[0] / keys.size() + " steps a key");
  }

  @Test
  void neighbouringIdsShareASlot() {
    WaitFreeHashMap<Integer, Integer> map = new WaitFreeHashMap<>();
    IntStream.range(32, 48).forEach(id -> map.put(id, id));
    assertEquals(1, Arrays.stream(map.store.root).filter(DataNode.class::isInstance).count());
    assertEquals(IntStream.range(32, 48).boxed().collect(toList()), List.copyOf(map.keySet()));
  }

  private static void count(Object[] spine, int depth, int[] keysByDepth) {
    for (Object content : spine) {
      if (content instanceof Object[]) {
        count((Object[]) content, depth + 1, keysByDepth);
      } else if (content != null) {
        keysByDepth[depth] += ((DataNode) content).count();
      }
    }
  }

  @Test
  void contendedInsertionExpandsItsSlot() {
    WaitFreeHashMap<Integer, Integer> map = new WaitFreeSubject().map(KeyEncoding.forIntegers(), 2);
    map.put(1, 1);
    assertTrue(Arrays.stream(map.store.root).anyMatch(content -> content instanceof Object[]));
    map.remove(1);
    assertTrue(Arrays.stream(map.store.root).allMatch(Objects::isNull));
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
