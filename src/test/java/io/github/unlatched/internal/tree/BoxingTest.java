package io.github.unlatched.internal.tree;

import static io.github.unlatched.internal.tree.SmallTrees.leaves;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.MapSnapshot;
import io.github.unlatched.skiptree.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which values get boxes, in trees of the real shape, and that one thread cannot tell. */
class BoxingTest {
  private static final int LARGE = 200_000;

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 9, 1_000, LARGE})
  void overwritingAHotKeyCopiesNoLeaf(int size) {
    ConcurrentSkipTreeMap<Integer, Integer> map = filled(size);
    int key = size / 2;
    IntStream.range(0, 4 * Boxing.SPROUT_LAP).forEach(value -> map.put(key, value));
    assertEquals(1, boxes(map));
    List<Page> before = pages(map);
    map.put(key, 1);
    assertEquals(1, map.replace(key, 2));
    assertTrue(map.replace(key, 2, 3));
    assertEquals(4, map.merge(key, 1, Integer::sum));
    assertEquals(5, map.compute(key, (same, old) -> old + 1));
    assertEquals(6, map.computeIfPresent(key, (same, old) -> old + 1));
    assertEquals(before, pages(map));
    assertEquals(6, map.get(key));
  }

  @Test
  void tinyMapsThatShareALoadGrowNodesOnlyIfTheyAreFew() {
    assertTrue(grownInTurns(8) > 0);
    assertEquals(0, grownInTurns(1_500));
  }

  @Test
  void loopsWriteToABoxWhoseKeyNoSearchCanFind() {
    ConcurrentSkipTreeMap<int[], Integer> map = new ConcurrentSkipTreeMap<>(Arrays::compare);
    IntStream.range(0, 12).forEach(key -> map.put(new int[] {key}, -1));
    int[] key = map.ceilingKey(new int[] {2});
    IntStream.range(0, 200).forEach(value -> map.put(key, value));
    key[0] = 100;
    map.replaceAll((same, old) -> old == 199 ? 1 : 0);
    assertEquals(1, boxes(map));
    assertTrue(map.values().removeIf(value -> value == 1));
    assertEquals(Collections.nCopies(11, 0), new ArrayList<>(map.values()));
  }

  @Test
  void smallMapBoxesEveryHotValue() {
    assertEquals(1_000, boxes(heated(filled(1_000))));
  }

  @Test
  void evenLoadOnALargeMapMakesNextToNoBoxes() {
    ConcurrentSkipTreeMap<Integer, Integer> map = filled(LARGE);
    SplittableRandom random = new SplittableRandom(1);
    IntStream.range(0, 8 * LARGE).forEach(value -> map.put(value % LARGE, value));
    IntStream.range(0, 8 * LARGE).forEach(value -> map.put(random.nextInt(LARGE), value));
    assertTrue(boxes(map) < LARGE / 10_000, boxes(map) + " boxes");
  }

  @Test
  void keysThatComeAndGoGetNoBoxes() {
    ConcurrentSkipTreeMap<Integer, Integer> map = filled(100);
    SplittableRandom random = new SplittableRandom(1);
    for (int value = 0; value < 5_000; value++) {
      map.put(random.nextInt(100), value);
      map.remove(random.nextInt(100));
      assertEquals(0, boxes(map));
    }
  }

  @Test
  void hotSpotThatMovesWithTheLastKeyLeavesNoBoxesBehind() {
    ConcurrentSkipTreeMap<Integer, Integer> map = new ConcurrentSkipTreeMap<>();
    IntStream.range(0, 200_000).forEach(tick -> map.merge(tick / 200, 1, Integer::sum));
    List<Page> pages = pages(map);
    assertTrue(pages.remove(pages.size() - 1).hasBoxes());
    assertTrue(pages.stream().noneMatch(Page::hasBoxes));
    assertTrue(map.values().stream().allMatch(count -> count == 200));
  }

  @Test
  void removalLeavesTheOtherBoxesOfItsLeaf() {
    ConcurrentSkipTreeMap<Integer, Integer> map = heated(filled(12));
    assertEquals(map.get(5), map.remove(5));
    assertEquals(11, boxes(map));
  }

  @Test
  void snapshotEndsBoxing() {
    ConcurrentSkipTreeMap<Integer, Integer> map = heated(filled(40));
    Map<Integer, Integer> before = Map.copyOf(map);
    try (MapSnapshot<Integer, Integer> snapshot = map.snapshot()) {
      IntStream.range(0, 10_000).forEach(value -> map.put(value % 40, -value));
      assertEquals(before, snapshot);
      assertEquals(0, boxes(map));
    }
  }

  @Test
  void functionThatClearsTheMapRunsAgain() {
    ConcurrentSkipTreeMap<Integer, Integer> map = heated(filled(40));
    List<Integer> given = new ArrayList<>();
    map.compute(
        7,
        (key, old) -> {
          given.add(old);
          map.clear();
          return 0;
        });
    assertNull(given.get(1));
    assertEquals(Map.of(7, 0), map);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1, 2, 3})
  void loopThatOverwritesNearItselfSeesWhatItWouldInTheJdksMap(int distance) {
    List<BiConsumer<NavigableMap<Integer, Integer>, Consumer<Object>>> loops =
        List.of(
            (map, action) -> map.forEach((key, value) -> action.accept(value)),
            (map, action) -> map.values().iterator().forEachRemaining(action),
            (map, action) -> map.entrySet().iterator().forEachRemaining(action),
            (map, action) -> map.values().stream().forEach(action),
            (map, action) -> map.entrySet().stream().anyMatch(entry -> isDone(action, entry)),
            (map, action) -> map.tailMap(0).forEach((key, value) -> action.accept(value)),
            (map, action) -> map.tailMap(0).values().iterator().forEachRemaining(action));
    for (var loop : loops) {
      ConcurrentNavigableMap<Integer, Integer> ours = heated(filled(40));
      ours.pollFirstEntry();
      ours.pollFirstEntry(); // Now the first leaf is draining too.
      ConcurrentNavigableMap<Integer, Integer> jdks = new ConcurrentSkipListMap<>(ours);
      assertEquals(
          seenBy(loop, jdks, distance), seenBy(loop, ours, distance), "#" + loops.indexOf(loop));
    }
  }

  private static long grownInTurns(int count) {
    var maps = Stream.generate(() -> filled(1)).limit(count).collect(Collectors.toList());
    for (int round = 0; round <= 2 * Boxing.SPROUT_LAP; round++) {
      maps.forEach(map -> map.put(0, 0));
    }
    return maps.stream().filter(map -> Trees.treeOf(map).body instanceof Trunk).count();
  }

  private static boolean isDone(Consumer<Object> action, Object element) {
    action.accept(element);
    return false;
  }

  private static List<Object> seenBy(
      BiConsumer<NavigableMap<Integer, Integer>, Consumer<Object>> loop,
      NavigableMap<Integer, Integer> map,
      int distance) {
    List<Object> seen = new ArrayList<>();
    int first = map.firstKey();
    loop.accept(
        map,
        element -> {
          map.replace(first + seen.size() + distance, -seen.size());
          seen.add(element);
        });
    return seen;
  }

  private static ConcurrentSkipTreeMap<Integer, Integer> filled(int size) {
    ConcurrentSkipTreeMap<Integer, Integer> map = new ConcurrentSkipTreeMap<>();
    IntStream.range(0, size).forEach(key -> map.put(key, -1));
    return map;
  }

  private static ConcurrentSkipTreeMap<Integer, Integer> heated(
      ConcurrentSkipTreeMap<Integer, Integer> map) {
    int size = map.size();
    IntStream.range(0, 400 * size).forEach(value -> map.put(value % size, value));
    return map;
  }

  private static List<Page> pages(ConcurrentSkipTreeMap<?, ?> map) {
    return leaves(map).stream().map(Node::page).collect(Collectors.toList());
  }

  private static long boxes(ConcurrentSkipTreeMap<?, ?> map) {
    return pages(map).stream()
        .flatMap(page -> IntStream.range(page.from, page.to).mapToObj(page::box))
        .filter(box -> box != null)
        .count();
  }
}
