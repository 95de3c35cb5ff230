package io.github.unlatched.resizable;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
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
  void evictingTheFirstKeyLeavesNoLongBucket() {
    random.longs(SIZE).forEach(key -> map.put(key, key));
    for (int step = 0; step < 5 * SIZE; step++) {
      map.remove(map.keySet().iterator().next());
      map.put(random.nextLong(), 0L);
    }
    while (!map.isEmpty()) {
      assertTrue(map.size() % 100 != 0 || longestBucket() <= 80, () -> longestBucket() + " keys");
      map.remove(map.keySet().stream().findFirst().orElseThrow());
    }
  }

  @Test
  void allTraversalsHaveOneOrderWhereverItStarts() {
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
  void neighbouringIdsShareABucket() {
    for (long id = 0; id < SIZE; id++) {
      map.put(id, id);
    }
    for (long id = 0; id < SIZE; id += 8) {
      assertSame(bucketOf(id), bucketOf(id + 7));
    }
  }

  @Test
  void helperOfAResizeLeavesTheUnitsOfAStalledOneForLast() {
    boolean[] hasPassedThem = {false};
    for (int stop = 0; stop < 30; stop++) {
      Table old = new Table(6, null);
      Table table = new Table(7, old);
      Runnable other =
          () -> {
            table.sweep(old, 4, Buckets.OF_MAP);
            hasPassedThem[0] |= table.slots[0] == null && table.slots[8] != null;
            for (int update = 0; update < 20; update++) {
              table.sweep(old, 4, Buckets.OF_MAP);
            }
            assertNull(table.predecessor());
            assertNotNull(table.slots[0]);
          };
      Steps.interrupt(stop, other, () -> table.sweep(old, 4, Buckets.OF_MAP));
    }
    assertTrue(hasPassedThem[0]);
  }

  private Object bucketOf(long key) {
    return ResizableStore.bucketOf(map.store.head, map.store.hash(key));
  }

  private int longestBucket() {
    int longest = 0;
    for (Object bucket : map.store.head.slots) {
      longest = Math.max(longest, bucket == null ? 0 : Buckets.hashes((Object[]) bucket).length);
    }
    return longest;
  }
}
