package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What keeps the tree quick and small, though no result shows it. */
class UpkeepTest {
  private final ConcurrentSkipTreeMap<Long, Long> map =
      SkipTreeSubject.INSTANCE.map(KeyEncoding.forLongs(), 16);
  private final Levels levels = map.tree.levels;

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
  void risingKeysLeaveNodesNearlyFullAndOthersSplitThemEvenly() {
    fill(14 * 14 * 3 + 5);
    assertEquals(List.of(14, 14), sizes(0).subList(0, 2));
    assertEquals(List.of(14, 14), sizes(1).subList(0, 2));
    LongStream.range(-3, 0).forEach(key -> map.put(key, key));
    assertEquals(List.of(9, 8, 14), sizes(0).subList(0, 3));
  }

  @Test
  void loneLeafGrowsByHalves() {
    for (int size = 1; size <= 16; size++) {
      map.put((long) size, 0L);
      assertTrue(levels.root().page().keys.length <= size * 3 / 2);
    }
  }

  @Test
  void leafThatLosesItsFirstKeysJoinsItsNeighbour() {
    fill(14 * 4);
    LongStream.range(14, 25).forEach(map::remove);
    assertEquals(List.of(14, 9, 8, 14), sizes(0));
  }

  @Test
  void firstLeafOfAQueueDrainsWithoutAJoinUnlessTheSecondIsSmall() {
    fill(14 * 4);
    LongStream.range(0, 11).forEach(map::remove);
    assertEquals(List.of(3, 14, 14, 14), sizes(0));
    LongStream.range(14, 22).forEach(map::remove);
    map.remove(11L);
    assertEquals(List.of(8, 14, 14), sizes(0));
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
    Object[] keys = levels.root().page().keys;
    map.pollFirstEntry();
    map.pollLastEntry();
    assertSame(keys, levels.root().page().keys);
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
