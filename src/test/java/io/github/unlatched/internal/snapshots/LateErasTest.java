package io.github.unlatched.internal.snapshots;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.MapSnapshot;
import io.github.unlatched.skiptree.Trees;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The keeping of old pages, beside a thread that stops in the middle of it. */
class LateErasTest {
  @Test
  void snapshotFindsAPageThatIsSavedWhileTheNextOneOpens() {
    Steps.forEachStep(
        stop -> {
          ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(4, 8);
          MapSnapshot<Integer, Object> older = map.snapshot();
          Runnable overwrite = () -> assertEquals(map.put(0, "new"), older.get(0));
          return Steps.interrupt(stop, overwrite, map::snapshot);
        });
  }

  /** There are more nodes than slots on a level, so saves meet in empty slots and in full ones. */
  @Test
  void pagesThatAreSavedAtOnceAreAllKept() {
    List<Node> nodes = new ArrayList<>();
    for (Node leaf = Trees.trunkOf(Trees.filled(2, 400)).first(0);
        leaf != null;
        leaf = leaf.page().next) {
      nodes.add(leaf);
    }
    for (int early = 0; early < 60; early++) {
      List<Node> before = nodes.subList(0, early);
      List<Node> meanwhile = nodes.subList(early + 1, nodes.size());
      Node slow = nodes.get(early);
      Steps.forEachStep(
          stop -> {
            SavedPages saved = new SavedPages();
            save(saved, before);
            boolean hasStopped =
                Steps.interrupt(
                    stop, () -> save(saved, meanwhile), () -> save(saved, List.of(slow)));
            if (hasStopped) {
              nodes.forEach(node -> assertSame(node.page(), saved.find(node)));
            }
            return hasStopped;
          });
    }
  }

  @Test
  void firstSnapshotLeavesNoBoxToAWriterThatBeganBeforeIt() {
    Schedules.forEach(
        Schedules.SEEDS / 2,
        (interleaver, random) -> {
          ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(4, 4);
          random.ints(random.nextInt(12), 0, 4).forEach(key -> map.put(key, -key));
          List<Map<Integer, Object>> seen = new ArrayList<>();
          Runnable overwrite = () -> IntStream.range(0, 4).forEach(key -> map.put(key, "new"));
          interleaver.run(random, List.of(overwrite, () -> seen.add(map.snapshot())));
          Map<Integer, Object> shown = Map.copyOf(seen.get(0));
          IntStream.range(0, 4).forEach(key -> map.put(key, "later"));
          assertEquals(shown, seen.get(0));
        });
  }

  private static void save(SavedPages saved, List<Node> nodes) {
    nodes.forEach(node -> saved.save(node, node.page()));
  }
}
