package io.github.unlatched.internal.tree;

import static io.github.unlatched.internal.tree.SmallTrees.filled;
import static io.github.unlatched.internal.tree.SmallTrees.leafSizes;
import static io.github.unlatched.testing.Steps.forEachStep;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.Batch;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Steps;
import java.time.LocalDate;
import java.time.chrono.ChronoLocalDate;
import java.time.chrono.ThaiBuddhistDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Where a write lands, what it does to its leaf, and what it costs. */
class LeafWritesTest {
  private static final int KEYS = 12;

  /** The moved key may be one of a leaf or of a router, and the put may be on its second try. */
  @Test
  void putLandsInPlaceWheneverAKeyThatItComparesIsRemovedAndLowered() {
    for (int moved = 0; moved < KEYS; moved++) {
      for (int id = Math.max(0, 2 * moved - 4); id < 2 * moved; id++) {
        putWhileAKeyMoves(id, moved, false);
        putWhileAKeyMoves(id, moved, true);
      }
    }
  }

  @Test
  void keyOfAClassWithoutPrefixesLandsAmongKeysThatHaveThem() {
    Map<ChronoLocalDate, Object> map = new ConcurrentSkipTreeMap<>();
    IntStream.range(0, 12).forEach(day -> map.put(LocalDate.ofEpochDay(2 * day), day));
    ChronoLocalDate other = ThaiBuddhistDate.from(LocalDate.ofEpochDay(9));
    map.put(other, "other");
    assertEquals(5, List.copyOf(map.keySet()).indexOf(other));
    SkipTreeSubject.INSTANCE.checkSequential(map);
  }

  @Test
  void leafThatLosesItsMiddleKeysJoinsItsNeighbour() {
    ConcurrentSkipTreeMap<Integer, Object> map = filled(16, 14 * 4);
    IntStream.range(15, 26).forEach(map::remove);
    assertEquals(List.of(14, 9, 8, 14), leafSizes(map));
  }

  @Test
  void descendingIterationTakesLinearTime() {
    ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 4_000);
    long[] steps = {0};
    Steps.watch(isCas -> steps[0]++, () -> Leash.list(map.descendingKeySet(), 4_000));
    assertTrue(steps[0] < 50 * 4_000, steps[0] + " steps");
  }

  @Test
  void batchThatSplitsOneLeafManyWaysTakesLinearMemory() {
    ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 0);
    Batch<Integer, Object> batch = map.batch();
    IntStream.range(0, 10_000).forEach(key -> batch.put(key, key));
    long before = Heap.allocated();
    batch.commit();
    long bytes = Heap.allocated() - before;
    assertTrue(bytes < 5_000 * 10_000, bytes + " bytes");
  }

  private static void putWhileAKeyMoves(int id, int moved, boolean isSecondTry) {
    forEachStep(
        use -> {
          ConcurrentSkipTreeMap<Key, Object> map = SkipTreeSubject.INSTANCE.map(Key.ENCODING, 4);
          IntStream.range(0, KEYS).forEach(index -> map.put(new Key(2 * index), ""));
          Key victim = map.ceilingKey(new Key(2 * moved));
          int[] uses = {0};
          boolean[] isBusy = {false};
          Runnable rival =
              () -> {
                if (!isBusy[0]) {
                  isBusy[0] = true;
                  if (uses[0] == use) {
                    map.remove(victim);
                    victim.id = -1;
                  } else if (isSecondTry && uses[0] < use && uses[0] < 6) {
                    map.replace(victim, new Object());
                  }
                  uses[0]++;
                  isBusy[0] = false;
                }
              };
          Key.whenUsed(rival, () -> map.put(new Key(id), "put"));
          SkipTreeSubject.INSTANCE.check(map);
          assertEquals("put", map.get(new Key(id)));
          return uses[0] > use;
        });
  }
}
