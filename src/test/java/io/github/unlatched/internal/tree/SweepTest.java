package io.github.unlatched.internal.tree;

import static io.github.unlatched.internal.tree.SmallTrees.filled;
import static io.github.unlatched.internal.tree.SmallTrees.leaves;
import static io.github.unlatched.testing.Steps.forEachStep;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.skiptree.Trees;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Value;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Wherever upkeep breaks off, as it may for want of stack, the next update does the rest. */
class SweepTest {
  @Test
  void afterASplitOfEveryLevel() {
    assertSwept(() -> filled(4, 20), map -> map.put(20, 20));
  }

  @Test
  void afterALeafHasDied() {
    assertSwept(() -> filled(4, 12), map -> map.subMap(4, 8).clear());
  }

  @Test
  void afterAJoinThatMakesTheTreeLower() {
    assertSwept(SweepTest::withASmallFirstLeaf, map -> map.remove(3));
  }

  @Test
  void afterAWarmLeafHasCooled() {
    Supplier<ConcurrentSkipTreeMap<Integer, Object>> cooling =
        () -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 12);
          leaves(map).get(1).warmth = 1; // One more win cools it.
          map.subMap(4, 7).clear();
          return map;
        };
    assertSwept(cooling, map -> map.put(7, "new"));
  }

  @Test
  void afterASearchHasRepairedItsRoute() {
    assertSwept(SweepTest::withNoRouters, map -> map.get(22));
  }

  @Test
  void afterASweep() {
    Supplier<ConcurrentSkipTreeMap<Integer, Object>> unswept =
        () -> {
          ConcurrentSkipTreeMap<Integer, Object> map = withNoRouters();
          Trees.trunkOf(map).needsSweep = true;
          return map;
        };
    assertSwept(unswept, map -> map.remove(-1));
  }

  @Test
  void afterAnOverwriteInATreeThatHasHadASnapshot() {
    Supplier<ConcurrentSkipTreeMap<Integer, Object>> versioned =
        () -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 8);
          map.put(5, new Value(5));
          map.snapshot().close();
          return map;
        };
    assertSwept(versioned, map -> map.put(5, "new"));
  }

  private static ConcurrentSkipTreeMap<Integer, Object> withASmallFirstLeaf() {
    ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 5);
    map.headMap(2).clear();
    return map;
  }

  /** As if each thread that split a leaf had stalled at once. */
  private static ConcurrentSkipTreeMap<Integer, Object> withNoRouters() {
    ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 24);
    Trees.trunkOf(map).replaceRoot(Trees.trunkOf(map).root(), Trees.trunkOf(map).first(0));
    leaves(map).forEach(leaf -> leaf.replaceParent(leaf.parent(), null));
    return map;
  }

  private static void assertSwept(
      Supplier<ConcurrentSkipTreeMap<Integer, Object>> maps,
      Consumer<ConcurrentSkipTreeMap<Integer, Object>> call) {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = maps.get();
          int[] steps = {0};
          Steps.Listener trap =
              isCas -> {
                if (steps[0]++ == step) {
                  throw new OutOfMemoryError("planted");
                }
              };
          try {
            Steps.watch(trap, () -> call.accept(map));
          } catch (OutOfMemoryError outsideUpkeep) {
            return true;
          }
          map.remove(-1); // It writes nothing, and its search ends in the first leaf.
          SkipTreeSubject.INSTANCE.checkSequential(map);
          Heap.assertHoldsNothingRemoved(map, Value.class);
          return steps[0] > step;
        });
  }
}
