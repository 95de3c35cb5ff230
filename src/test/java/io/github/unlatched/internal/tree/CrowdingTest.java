package io.github.unlatched.internal.tree;

import static io.github.unlatched.internal.tree.SmallTrees.filled;
import static io.github.unlatched.internal.tree.SmallTrees.leafSizes;
import static io.github.unlatched.internal.tree.SmallTrees.leaves;
import static io.github.unlatched.internal.tree.SmallTrees.withoutBoxes;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * When colliding writers split a leaf, how long the parts stay apart, and how many there can be.
 */
class CrowdingTest {
  private static final int WINS_TO_COOL = 256;

  @Test
  void rareCollisionsChangeNothing() {
    ConcurrentSkipTreeMap<Integer, Object> map = withoutBoxes(filled(Subject.REAL, 42));
    for (int round = 0; round < 20; round++) {
      collide(map, 20);
      assertEquals(0, warmLeaves(map));
      overwrite(map, 20, 20);
    }
    assertEquals(List.of(14, 14, 14), leafSizes(map));
  }

  @Test
  void constantCollisionsSplitALeafDownToThreeKeys() {
    assertEquals(List.of(14, 3, 3, 6, 14), leafSizes(crowded()));
  }

  @Test
  void partsStayApartUntilManyWritesInARowHaveWon() {
    ConcurrentSkipTreeMap<Integer, Object> map = crowded();
    map.remove(15);
    for (int round = 0; round < 2; round++) {
      collide(map, 14);
      overwrite(map, 14, WINS_TO_COOL - 10);
      assertEquals(List.of(14, 2, 3, 6, 14), leafSizes(map));
    }
    overwrite(map, 14, 10);
    assertEquals(List.of(14, 5, 6, 14), leafSizes(map));
  }

  @Test
  void overwriteOfAHotLeafLandsThoughAnotherSplitsItFirst() {
    ConcurrentSkipTreeMap<Integer, Object> map = withoutBoxes(filled(4, 8));
    leaves(map).get(0).heat = Crowding.HOT;
    int[] allocations = {0};
    Runnable rival =
        () -> {
          if (allocations[0]++ == 0) {
            overwrite(map, 1, 1);
          }
        };
    Steps.watchAllocations(rival, () -> map.replace(0, "new"));
    assertEquals("new", map.get(0));
    SkipTreeSubject.INSTANCE.checkSequential(map);
  }

  @ParameterizedTest
  @CsvSource({"1000, 256", "2400, 258"})
  void movingHotSpotLeavesABoundedNumberOfWarmLeaves(int size, int limit) {
    ConcurrentSkipTreeMap<Integer, Object> map = withoutBoxes(filled(4, size));
    for (int key = 0; key < 800; key += 4) {
      collide(map, key);
    }
    assertEquals(limit, warmLeaves(map));
    // A leaf that dies makes room for another only if it was warm.
    map.subMap(0, 40).clear();
    map.subMap(800, 840).clear();
    assertEquals(limit - 20, warmLeaves(map));
    for (int key = 600; key < 800; key += 4) {
      collide(map, key);
    }
    assertEquals(limit, warmLeaves(map));
  }

  /** Returns a map whose second leaf had twelve keys, until writers collided on its first. */
  private static ConcurrentSkipTreeMap<Integer, Object> crowded() {
    ConcurrentSkipTreeMap<Integer, Object> map = withoutBoxes(filled(Subject.REAL, 42));
    map.subMap(25, 27).clear();
    for (int round = 0; round < 40; round++) {
      collide(map, 14);
    }
    return map;
  }

  /** Makes an overwrite lose its first CAS to another. */
  private static void collide(Map<Integer, Object> map, int key) {
    int[] swaps = {0};
    Steps.Listener rival =
        isCas -> {
          if (isCas && swaps[0]++ == 0) {
            overwrite(map, key, 1);
          }
        };
    Steps.watch(rival, () -> overwrite(map, key, 1));
  }

  private static void overwrite(Map<Integer, Object> map, int key, int times) {
    for (int time = 0; time < times; time++) {
      map.replace(key, new Object());
    }
  }

  private static long warmLeaves(ConcurrentSkipTreeMap<?, ?> map) {
    return leaves(map).stream().filter(leaf -> leaf.warmth > 0).count();
  }
}
