package io.github.unlatched.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.skiptree.Trees;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What keeps the tree quick and small, though no result shows it. */
class UpkeepTest {
  private final ConcurrentSkipTreeMap<Long, Long> map =
      SkipTreeSubject.INSTANCE.map(KeyEncoding.forLongs(), 16);
  private final Trunk levels = Trees.trunkOf(map);

  @Test
  void anySearchRepairsWhatAStalledThreadLeft() {
    for (Runnable search :
        List.<Runnable>of(
            () -> map.get(900L),
            () -> map.replace(900L, 1L),
            () -> map.ceilingKey(900L),
            () -> map.floorKey(900L))) {
      for (int level = 0; level < 2; level++) {
        map.clear();
        fill(1000);
        levels.replaceRoot(levels.root(), levels.first(level));
        search.run();
        SkipTreeSubject.INSTANCE.checkSequential(map);
      }
    }
  }

  @Test
  void nextUpdateAnywhereDoesTheUpkeepThatFailed() {
    Set<Sabotage.Outcome> seen = new HashSet<>();
    Sabotage.forEachChance(
        chance -> {
          map.clear();
          fill(1000);
          long bound = 14 * 14 - 1; // Of a leaf and of a router.
          Sabotage.Outcome outcome =
              Sabotage.NO_MEMORY.strike(chance, true, () -> map.remove(bound));
          map.put(999L, 0L);
          SkipTreeSubject.INSTANCE.checkSequential(map);
          seen.add(outcome);
          return outcome;
        });
    assertTrue(seen.contains(Sabotage.Outcome.SURVIVED));
  }

  @Test
  void sortedKeysLeaveNodesNearlyFullAndOthersSplitThemEvenly() {
    fill(14 * 14 * 3 + 5);
    assertEquals(List.of(14, 14), sizes(0).subList(0, 2));
    assertEquals(List.of(14, 14), sizes(1).subList(0, 2));
    LongStream.of(-1, -2, -3).forEach(key -> map.put(key, key));
    assertEquals(List.of(3, 14, 14), sizes(0).subList(0, 3));
    map.clear();
    LongStream.range(0, 16).forEach(key -> map.put(2 * key, key));
    map.put(9L, 0L);
    assertEquals(List.of(9, 8), sizes(0));
  }

  @Test
  void fewKeysNeedNoNodeThoughTheyAreTraversedAndNavigated() {
    ConcurrentSkipTreeMap<Long, Long> few = new ConcurrentSkipTreeMap<>();
    SkipTree<?, ?> tree = Trees.treeOf(few);
    assertEquals(List.of(), List.copyOf(few.values()));
    for (long key = 0; key < 8; key++) {
      few.put(key, key);
      assertEquals(key, List.copyOf(few.values()).get((int) key));
      assertEquals(key, few.floorKey(99L));
    }
    assertFalse(tree.body instanceof Trunk);
    few.put(8L, 8L);
    assertTrue(tree.body instanceof Trunk);
    assertEquals(9, few.size());
  }

  @Test
  void leavesGrowAndShrinkWithTheTree() {
    ConcurrentSkipTreeMap<Long, Long> real = new ConcurrentSkipTreeMap<>();
    List<Integer> seen = new ArrayList<>();
    for (long size : new long[] {400, 10_000, 60_000, 100}) {
      LongStream.range(real.size(), size).forEach(key -> real.put(key, key));
      real.tailMap(size).clear();
      seen.add((int) Trees.trunkOf(real).maxLeaf);
      SkipTreeSubject.INSTANCE.checkSequential(real);
    }
    assertEquals(List.of(16, 32, 64, 16), seen);
  }

  @Test
  void leafSplitsWhereWritersCollideAndJoinsOnceTheyStop() {
    fill(14 * 3);
    SmallTrees.withoutBoxes(map);
    for (int round = 0; round < 3; round++) {
      long value = 100 + round;
      Runnable[] rival = {() -> map.put(15L, value)};
      Steps.Listener once =
          isCas -> {
            if (isCas && rival[0] != null) {
              rival[0].run();
              rival[0] = null;
            }
          };
      Steps.watch(once, () -> map.put(14L, value));
    }
    assertEquals(List.of(14, 2, 2, 3, 7, 14), sizes(0));
    for (long value = 200; value < 210; value++) {
      for (long key = 14; key < 28; key++) {
        map.put(key, value);
      }
    }
    assertEquals(List.of(14, 4, 10, 14), sizes(0));
    assertEquals(0, levels.warmLeaves());
    SkipTreeSubject.INSTANCE.checkSequential(map);
  }

  @Test
  void keyBeyondEitherEndCostsOneComparisonOnceOthersHaveComeThere() {
    for (int end : new int[] {1, -1}) {
      int[] comparisons = {0};
      Comparator<Integer> counting = (left, right) -> comparisons[0]++ * 0 + left.compareTo(right);
      Map<Integer, Integer> opaque = new ConcurrentSkipTreeMap<>(counting);
      for (int key = 0; key < 1_000; key++) {
        comparisons[0] = 0;
        opaque.put(end * key, key);
        assertTrue(key < 20 || comparisons[0] == 1, comparisons[0] + " for " + key);
      }
    }
  }

  @Test
  void traversalsWriteThroughTheirLeafWithoutAComparison() {
    int[] comparisons = {0};
    Comparator<Integer> counting = (left, right) -> comparisons[0]++ * 0 + left.compareTo(right);
    Map<Integer, Integer> opaque = new ConcurrentSkipTreeMap<>(counting);
    IntStream.range(0, 3_000).forEach(key -> opaque.put(key * 7 % 3_000, key));
    comparisons[0] = 0;
    opaque.replaceAll((key, value) -> key);
    assertEquals(0, comparisons[0]);
    opaque.values().removeIf(value -> value % 3 == 0);
    opaque.keySet().removeIf(key -> key % 3 == 1);
    assertEquals(1_000, opaque.size());
    assertTrue(comparisons[0] < 2_000, comparisons[0] + " comparisons for 2,000 removals");
  }

  @Test
  void leafThatLosesItsFirstKeysJoinsItsNeighbour() {
    fill(14 * 4);
    LongStream.range(14, 25).forEach(map::remove);
    assertEquals(List.of(14, 9, 8, 14), sizes(0));
  }

  @Test
  void firstLeafJoinsOnlyASmallSecondAndNeverForAPoll() {
    fill(14 * 4);
    LongStream.range(1, 12).forEach(map::remove);
    assertEquals(List.of(3, 14, 14, 14), sizes(0));
    LongStream.range(14, 22).forEach(map::remove);
    map.pollFirstEntry();
    assertEquals(List.of(2, 6, 14, 14), sizes(0));
    map.remove(13L);
    assertEquals(List.of(7, 14, 14), sizes(0));
  }

  /** A poll that has not yet removed its key must yield to a greater one in the empty last leaf. */
  @Test
  void pollLastIsAtomicBesideAnEmptyLastLeaf() {
    for (int stop = 0; ; stop++) {
      map.clear();
      fill(20);
      map.tailMap(14L).clear();
      boolean[] wasThere = {false};
      Runnable arrival =
          () -> {
            map.put(99L, 0L);
            wasThere[0] = map.containsKey(13L);
          };
      Runnable poll =
          () -> {
            long polled = map.pollLastEntry().getKey();
            assertEquals(wasThere[0] ? 99 : 13, polled);
          };
      if (!Steps.interrupt(stop, arrival, poll)) {
        return;
      }
    }
  }

  @Test
  void removalAtEitherEndOfTheMapCopiesNothing() {
    fill(14);
    map.pollFirstEntry();
    Object[] cells = levels.root().page().cells;
    map.pollFirstEntry();
    map.pollLastEntry();
    map.headMap(5L).clear();
    assertSame(cells, levels.root().page().cells);
  }

  @Test
  void leafThatLosesItsLastKeyMovesIntoAnEmptyLastLeafAndNoOther() {
    fill(14 * 3);
    map.tailMap(28L).clear();
    map.remove(13L);
    assertEquals(List.of(13, 14, 0), sizes(0));
    map.remove(27L);
    assertEquals(List.of(13, 13), sizes(0));
  }

  private void fill(int size) {
    LongStream.range(0, size).forEach(key -> map.put(key, key));
  }

  private List<Integer> sizes(int level) {
    List<Integer> sizes = new ArrayList<>();
    for (Node node = levels.first(level); node != null; node = node.page().next) {
      sizes.add(node.page().size());
    }
    return sizes;
  }
}
