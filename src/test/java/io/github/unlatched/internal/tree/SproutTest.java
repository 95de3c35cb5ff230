package io.github.unlatched.internal.tree;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.skiptree.Trees;
import io.github.unlatched.skiptree.VersionedSubject;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.History;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Races on a tree that has no node yet. The shared schedules traverse it first, which grows one.
 */
@Tag("slow")
class SproutTest {
  private static final KeyType KEYS = KeyType.OPAQUE;

  @Test
  void callsAreLinearizableWhileASproutChangesAndGrows() {
    int[] grown = {0, 0};
    Schedules.forEach(
        Schedules.SEEDS / 3,
        (interleaver, random) -> {
          boolean isReal = random.nextBoolean();
          int universe = isReal ? 12 : 4;
          ConcurrentSkipTreeMap<Object, Object> map =
              SkipTreeSubject.INSTANCE.map(KEYS.encoding(), isReal ? Subject.REAL : 2);
          History history = new History(map, KEYS);
          for (int key = random.nextInt(isReal ? 9 : 3); key > 0; key--) {
            history.run(Operation.put(KEYS.key(key), "first"));
          }
          assertTrue(!(Trees.treeOf(map).body instanceof Trunk));
          List<Runnable> tasks = new ArrayList<>();
          for (int thread = 0; thread < 3; thread++) {
            List<Operation> calls = List.of(anyCall(universe, random), anyCall(universe, random));
            tasks.add(() -> calls.forEach(history::run));
          }
          interleaver.run(random, tasks);
          grown[Trees.treeOf(map).body instanceof Trunk ? 1 : 0]++;
          SkipTreeSubject.INSTANCE.check(map);
          Heap.assertHoldsNothingRemoved(map, Key.class);
          history.assertLinearizable();
        });
    assertTrue(grown[0] > 0 && grown[1] > 0);
  }

  private static Operation anyCall(int universe, SplittableRandom random) {
    Object key = KEYS.key(random.nextInt(universe));
    int kind = random.nextInt(12);
    if (kind == 0) {
      return VersionedSubject.VERSIONED.anyUpdate(() -> key, 0.6, random);
    }
    return kind < 4 ? Operation.byOrder(key, random) : Operation.onKey(key, 0.6, random);
  }
}
