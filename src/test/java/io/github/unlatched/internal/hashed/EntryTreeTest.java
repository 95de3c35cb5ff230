package io.github.unlatched.internal.hashed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class EntryTreeTest {
  @Test
  void agreesWithAListAndStaysShallow() {
    SplittableRandom random = new SplittableRandom(1);
    List<Object> model = new ArrayList<>();
    EntryTree tree = null;
    for (int step = 0; step < 30_000; step++) {
      boolean grows = model.isEmpty() || random.nextInt(10) < (step < 15_000 ? 8 : 2);
      int places = model.size() + (grows ? 1 : 0);
      int rank = Math.max(0, Math.min(places - 1, random.nextInt(-places, 2 * places)));
      if (grows) {
        model.add(rank, step);
        tree = EntryTree.insert(tree, rank, step, step);
      } else {
        assertEquals(model.remove(rank), tree.at(rank).key);
        tree = tree.change(rank, null);
      }
      if (step % 500 == 0 && tree != null) {
        List<Object> keys = new ArrayList<>();
        EntryTree.forEach(tree, (key, value) -> keys.add(key));
        assertEquals(model, keys);
        assertBalanced(tree);
      }
    }
  }

  private static void assertBalanced(EntryTree tree) {
    if (tree != null) {
      int left = EntryTree.size(tree.left) + 1;
      int right = EntryTree.size(tree.right) + 1;
      assertTrue(left <= 3 * right && right <= 3 * left, left + " against " + right);
      assertBalanced(tree.left);
      assertBalanced(tree.right);
    }
  }
}
