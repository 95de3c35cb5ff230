package io.github.unlatched.jmh.rivals;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.jmh.Crew;
import java.util.ArrayList;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseSkipTreeTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 32})
  void agreesWithTreeSetWhileItGrowsAndDrains(int fanOut) {
    DenseSkipTree<Integer> tree = new DenseSkipTree<>(fanOut);
    Set<Integer> model = new TreeSet<>();
    Random random = new Random(fanOut);
    for (int step = 0; step < 200_000; step++) {
      int key = random.nextInt(2_000);
      assertEquals(model.contains(key), tree.contains(key));
      if (random.nextInt(100) < (step / 20_000 % 2 == 0 ? 80 : 2)) {
        assertEquals(model.add(key), tree.add(key));
      } else {
        assertEquals(model.remove(key), tree.remove(key));
      }
      if (step % 1_000 == 0) {
        assertEquals(new ArrayList<>(model), new ArrayList<>(tree));
        assertDense(tree.root(), Integer.MAX_VALUE);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 32})
  @Timeout(120)
  void racingUpdatesLoseNothingAndNeverHideASteadyKey(int fanOut) {
    int range = 64;
    DenseSkipTree<Integer> tree = new DenseSkipTree<>(fanOut);
    IntStream.range(0, range).forEach(key -> tree.add(2 * key));
    AtomicIntegerArray balance = new AtomicIntegerArray(range);
    new Crew(
            8,
            worker -> {
              Random random = new Random(worker);
              for (int step = 0; step < 200_000; step++) {
                int key = random.nextInt(range);
                int change = random.nextBoolean() ? 1 : -1;
                if (change > 0 ? tree.add(2 * key + 1) : tree.remove(2 * key + 1)) {
                  balance.addAndGet(key, change);
                }
                assertTrue(tree.contains(2 * random.nextInt(range)));
              }
            })
        .finish();
    for (int key = 0; key < range; key++) {
      assertEquals(balance.get(key), tree.contains(2 * key + 1) ? 1 : 0);
    }
    assertDense(tree.root(), Integer.MAX_VALUE);
  }

  private static void assertDense(DenseNode node, int parentHeight) {
    if (node != null) {
      assertTrue(node.isLinked && node.keys.length > 0 && node.height < parentHeight);
      for (int slot = 0; slot <= node.keys.length; slot++) {
        assertDense(node.child(slot), node.height);
      }
    }
  }
}
