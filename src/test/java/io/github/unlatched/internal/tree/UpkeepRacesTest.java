package io.github.unlatched.internal.tree;

import static io.github.unlatched.internal.tree.SmallTrees.filled;
import static io.github.unlatched.internal.tree.SmallTrees.leafSizes;
import static io.github.unlatched.internal.tree.SmallTrees.leaves;
import static io.github.unlatched.testing.Steps.forEachStep;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.Batch;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Calls that meet a join, a batch or an unlinking half done. */
class UpkeepRacesTest {
  @Test
  void iterationPassesAJoinThatHasStalled() {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = aboutToJoin();
          return Steps.interrupt(step, () -> assertIteratesOnce(map), () -> map.remove(5));
        });
  }

  @Test
  void iterationRepeatsNoKeyThatAJoinMovesAheadOfIt() {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = aboutToJoin();
          return Steps.interrupt(step, () -> map.remove(5), () -> assertIteratesOnce(map));
        });
  }

  @Test
  void splittingEndsThoughAStalledJoinShowsAKeyTwice() {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = aboutToJoin();
          Runnable split = () -> splitFully(map.keySet().spliterator(), map.size() + 2);
          return Steps.interrupt(step, split, () -> map.remove(5));
        });
  }

  @Test
  void spliteratorSplitsWhileRoutersLeadOnlyToDeadNodes() {
    ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 160);
    Batch<Integer, Object> batch = map.batch();
    IntStream.range(0, 160).forEach(batch::remove);
    List<RuntimeException> failures = new ArrayList<>();
    Steps.Listener splitter =
        isCas -> {
          try {
            if (isCas) {
              map.keySet().spliterator().trySplit();
            }
          } catch (RuntimeException thrown) {
            failures.add(thrown); // Upkeep would swallow it.
          }
        };
    Steps.watch(splitter, batch::commit);
    assertEquals(List.of(), failures);
  }

  @Test
  void replaceAllMissesNoKeyWhoseLeafAnotherWritesTo() {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 4);
          boolean wasReached =
              Steps.interrupt(
                  step, () -> map.put(3, "new"), () -> map.replaceAll((key, value) -> "new"));
          assertEquals(Collections.nCopies(4, "new"), List.copyOf(map.values()));
          return wasReached;
        });
  }

  /** One rival writes to the leaf on the left, and the other to the router. */
  @Test
  void deadLeafLeavesItsLevelAndItsRouterThoughAnotherWritesThere() {
    for (int rivalKey : new int[] {1, 15}) {
      forEachStep(
          step -> {
            ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 20);
            Batch<Integer, Object> removal = map.batch();
            IntStream.range(4, 8).forEach(removal::remove);
            boolean wasReached = Steps.interrupt(step, () -> map.remove(rivalKey), removal::commit);
            SkipTreeSubject.INSTANCE.checkSequential(map);
            return wasReached;
          });
    }
  }

  @Test
  void deadLeafIsUnlinkedWheneverABatchLetsGoOfItsNeighbour() {
    forEachStep(
        step -> {
          assertTrue(step < 2_000, "the removal waits for the batch");
          ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 16);
          map.subMap(9, 11).clear();
          Batch<Integer, Object> removal = map.batch().remove(8).remove(11);
          Runnable finish = stallOnceClaimed(map.batch().put(5, "new"), leaves(map).get(1));
          boolean wasReached = Steps.interrupt(step, finish, removal::commit);
          finish.run();
          assertEquals(List.of(4, 4, 4), leafSizes(map));
          return wasReached;
        });
  }

  /** Returns a map whose second leaf joins the third if it loses the key 5. */
  private static ConcurrentSkipTreeMap<Integer, Object> aboutToJoin() {
    ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 12);
    List.of(4, 6, 9).forEach(map::remove);
    return map;
  }

  private static void assertIteratesOnce(Map<Integer, Object> map) {
    List<Integer> keys = Leash.list(map.keySet(), 20);
    keys.remove((Integer) 5);
    assertEquals(List.of(0, 1, 2, 3, 7, 8, 10, 11), keys);
  }

  private static void splitFully(Spliterator<Integer> rest, int splitsLeft) {
    Spliterator<Integer> prefix = rest.trySplit();
    if (prefix != null) {
      assertTrue(splitsLeft > 0, "a part is no narrower than the whole");
      splitFully(prefix, splitsLeft - 1);
      splitFully(rest, splitsLeft - 1);
    }
  }

  /** Commits a batch on another thread until it holds a leaf. Returns what lets it finish. */
  private static Runnable stallOnceClaimed(Batch<?, ?> batch, Node leaf) {
    CompletableFuture<Void> claimed = new CompletableFuture<>();
    CompletableFuture<Void> resumed = new CompletableFuture<>();
    Steps.Listener stall =
        isCas -> {
          if (!claimed.isDone() && leaf.page().state == PageState.HELD) {
            claimed.complete(null);
            resumed.join();
          }
        };
    CompletableFuture<Void> done =
        CompletableFuture.runAsync(() -> Steps.watch(stall, batch::commit));
    CompletableFuture.anyOf(claimed, done).join();
    return () -> {
      resumed.complete(null);
      done.join();
    };
  }
}
