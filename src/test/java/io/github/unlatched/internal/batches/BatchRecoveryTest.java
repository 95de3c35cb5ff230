package io.github.unlatched.internal.batches;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.tree.Trunk;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.MapSnapshot;
import io.github.unlatched.skiptree.Trees;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Value;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Batches beside the work that other threads have left undone. */
class BatchRecoveryTest {
  private static final int ODD_ONE = -1;

  @Test
  void commitFinishesAHandOverThatRanOutOfMemory() {
    Sabotage.forEachChance(
        chance -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(null);
          map.put(5, new Value(5));
          MapSnapshot<Integer, Object> seen = map.snapshot();
          Sabotage.Outcome outcome =
              Sabotage.NO_MEMORY.strike(chance, true, () -> map.put(5, "new"));
          seen.close();
          assertTrue(map.batch().put(150, "far off").commit());
          Heap.assertHoldsNothingRemoved(map, Value.class);
          return outcome;
        });
  }

  /** Each batch holds the leaf that the one before needs, since the last one's key leads back. */
  @Test
  void writerBreaksARingOfThreeStalledBatches() {
    ConcurrentSkipTreeMap<Integer, Object> map =
        filled((left, right) -> Integer.compare(rank(left, right), rank(right, left)));
    List<Commit> ring =
        List.of(
            stalled(Trees.trunkOf(map), 0, 20),
            stalled(Trees.trunkOf(map), 20, 150),
            stalled(Trees.trunkOf(map), 150, ODD_ONE));
    Leash.run(() -> map.put(1, "new"));
    assertEquals("new", map.get(1));
    int refused = 0;
    for (Commit commit : ring) {
      try {
        assertEquals(Outcome.COMMITTED, commit.<RuntimeException>run());
      } catch (IllegalArgumentException contradiction) {
        refused++;
      }
    }
    assertEquals(1, refused);
  }

  /** The odd one is above the keys near 150, and below all others. */
  private static int rank(int key, int other) {
    return key == ODD_ONE && Math.abs(other - 150) < 4 ? Integer.MAX_VALUE : key;
  }

  /** Returns a batch of two puts, whose thread has stopped after claiming the first leaf. */
  private static Commit stalled(Trunk tree, int first, int second) {
    Commit commit =
        Commits.of(tree, new Edit(first, true, "batch"), new Edit(second, true, "batch"));
    Commits.claimFirst(commit);
    return commit;
  }

  private static ConcurrentSkipTreeMap<Integer, Object> filled(Comparator<Integer> order) {
    ConcurrentSkipTreeMap<Integer, Object> map = Trees.map(order, 4);
    IntStream.range(0, 200).forEach(key -> map.put(key, key));
    return map;
  }
}
