package io.github.unlatched.resizable;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Where keys lie in the table, and who moves them. */
class PlacementTest {
  private static final int SIZE = 30_000;

  private final ConcurrentResizableHashMap<Long, Long> map = new ConcurrentResizableHashMap<>();
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void evictingTheFirstKeyLeavesNoLongSearch() {
    random.longs(3_000).forEach(key -> map.put(key, key));
    for (int step = 0; step < 20 * 3_000; step++) {
      map.remove(map.keySet().iterator().next());
      map.put(random.nextLong(), 0L);
    }
    while (!map.isEmpty()) {
      assertTrue(map.size() % 100 != 0 || longestSearch() <= 16, () -> longestSearch() + " steps");
      map.remove(map.keySet().stream().findFirst().orElseThrow());
    }
  }

  @Test
  void hashesThatDifferOnlyInTheirHighBitsCostALogarithm() {
    for (long high = 0; high < 1 << 15; high++) {
      map.put(high << 16 | high, high);
    }
    new ResizableSubject().check(map);
    assertTrue(longestSearch() <= 15 + Buckets.LISTS.longestRun, longestSearch() + " steps");
  }

  @Test
  void allTraversalsHaveOneOrder() {
    random.longs(1_000).forEach(key -> map.put(key, key));
    for (int left = 999; left > 950; left--) {
      map.remove(map.keySet().iterator().next());
      List<Long> keys = new ArrayList<>(map.keySet());
      assertEquals(left, keys.size());
      assertEquals(keys, map.values().stream().collect(Collectors.toList()));
      assertEquals(left, map.keySet().parallelStream().distinct().count());
    }
  }

  @Test
  void idsInOrderEachHaveASlot() {
    for (long id = 0; id < SIZE; id++) {
      map.put(id, id);
    }
    assertEquals(1, longestSearch());
  }

  @Test
  void helperOfAResizeLeavesTheUnitsOfAStalledOneForLast() {
    boolean[] hasPassedThem = {false};
    for (int stop = 0; stop < 30; stop++) {
      Table old = new Table(64, null);
      Table table = new Table(128, old);
      Runnable other =
          () -> {
            table.sweep(old, 4, Buckets.LISTS);
            hasPassedThem[0] |= old.slots[0] == null && old.slots[4] == Table.MOVED;
            for (int update = 0; update < 30; update++) {
              table.sweep(old, 4, Buckets.LISTS);
            }
            assertNull(table.predecessor());
            assertSame(Table.MOVED, old.slots[0]);
          };
      Steps.interrupt(stop, other, () -> table.sweep(old, 4, Buckets.LISTS));
    }
    assertTrue(hasPassedThem[0]);
  }

  /** Returns the most forks and cells that a lookup can pass. */
  private int longestSearch() {
    return Arrays.stream(map.store.head.slots).mapToInt(this::depthOf).max().orElseThrow();
  }

  private int depthOf(Object bucket) {
    if (bucket instanceof Fork) {
      return 1 + Math.max(depthOf(((Fork) bucket).zero), depthOf(((Fork) bucket).one));
    }
    return Buckets.LISTS.runs.isRun(bucket) ? Buckets.LISTS.runs.length(bucket) : 0;
  }
}
