package io.github.unlatched.internal.batches;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.Batch;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.MapSnapshot;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.skiptree.Trees;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Value;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A batch leaves the tree, its iterators and its snapshots as single writes would. */
class BatchAftermathTest {
  private ConcurrentSkipTreeMap<Integer, Object> map;

  @Test
  void iteratorDoesNotFollowAKeyThatABatchRemovedAndThatCameBackChanged() {
    for (int place = 0; place < 10; place++) {
      ConcurrentSkipTreeMap<Key, Integer> keyed = SkipTreeSubject.INSTANCE.map(Key.ENCODING, 16);
      IntStream.range(0, 12).forEach(id -> keyed.put(new Key(id), id));
      List<Key> keys = List.copyOf(keyed.keySet());
      Iterator<Key> open = keyed.keySet().iterator();
      IntStream.range(0, place).forEach(count -> open.next());
      Key moved = keys.get(place);
      assertTrue(keyed.batch().remove(moved).commit());
      moved.id = 100;
      keyed.put(moved, 100);
      List<Key> rest = new ArrayList<>();
      open.forEachRemaining(rest::add);
      rest.removeIf(key -> key == moved);
      assertEquals(keys.subList(place + 1, keys.size()), rest);
    }
  }

  @Test
  void loneKeyThatLacksTheStemOfItsLeafIsFound() {
    ConcurrentSkipTreeMap<String, Integer> paths = new ConcurrentSkipTreeMap<>();
    IntStream.range(0, 100).forEach(id -> paths.put("/usr/share/doc/" + id, id));
    for (String stranger : List.of("/etc/skel/.profile", "/var")) {
      assertTrue(paths.batch().put(stranger, -1).commit());
      assertEquals(-1, paths.get(stranger));
      SkipTreeSubject.INSTANCE.checkSequential(paths);
    }
  }

  @Test
  void leavesThatABatchSplitsGetTheirRouters() {
    fill(4, 12);
    Batch<Integer, Object> batch = map.batch();
    IntStream.range(12, 60).forEach(key -> batch.put(key, key));
    assertTrue(batch.commit());
    SkipTreeSubject.INSTANCE.checkSequential(map);
  }

  @Test
  void leafThatABatchMakesSmallIsJoinedEvenIfItKeepsItsBound() {
    fill(16, 100);
    Node leaf = Trees.trunkOf(map).descend(50, 0);
    Page page = leaf.page();
    Batch<Integer, Object> batch = map.batch();
    map.subMap((Integer) page.key(page.from), (Integer) page.bound())
        .forEach((key, value) -> batch.remove(key));
    assertTrue(batch.commit());
    assertTrue(leaf.isDead());
    SkipTreeSubject.INSTANCE.checkSequential(map);
  }

  @Test
  void batchHandsOverThePageThatAStoppedWriterOwesToASnapshot() {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      fill(2, 8);
      Map<Integer, Object> before = new TreeMap<>(map);
      MapSnapshot<Integer, Object> seen = map.snapshot();
      Runnable other =
          () -> {
            assertTrue(map.batch().put(5, -2).commit());
            assertEquals(before, seen);
          };
      hasStopped = Steps.interrupt(stop, other, () -> map.put(5, -1));
    }
  }

  @Test
  void leafThatDiesBesideAClaimIsUnlinkedWhenTheBatchEnds() {
    for (int stop = 0; ; stop++) {
      fill(2, 8);
      if (!Steps.interrupt(stop, this::emptyTheSecondLeaf, map.batch().put(0, -1)::commit)) {
        return;
      }
      assertNoDeadLeafIsLinked();
    }
  }

  @Test
  void unlinkingThatAReleaseHadNoMemoryForIsDoneByTheNextUpdate() {
    Sabotage.forEachChance(
        chance -> {
          fill(2, 8);
          Commit commit = Commits.of(Trees.trunkOf(map), new Edit(0, true, -1));
          Claim claim = Commits.claimFirst(commit);
          emptyTheSecondLeaf();
          commit.end(Outcome.REFUSED);
          Sabotage.Outcome outcome = Sabotage.NO_MEMORY.strike(chance, true, claim::release);
          map.put(7, -1);
          assertNoDeadLeafIsLinked();
          return outcome;
        });
  }

  @Test
  void handOverThatABatchHadNoMemoryForIsDoneByTheNextUpdate() {
    Sabotage.forEachChance(
        chance -> {
          fill(2, 8);
          map.put(0, new Value(0));
          MapSnapshot<Integer, Object> seen = map.snapshot();
          Batch<Integer, Object> batch = map.batch().put(0, -1);
          Sabotage.Outcome outcome = Sabotage.NO_MEMORY.strike(chance, true, batch::commit);
          seen.close();
          map.put(7, -1);
          Heap.assertHoldsNothingRemoved(map, Value.class);
          return outcome;
        });
  }

  @Test
  void batchWithNoMemoryToHelpAnotherThrowsRatherThanReportAFailedCondition() {
    Sabotage.forEachChance(
        chance -> {
          fill(2, 8);
          Commit stopped = Commits.of(Trees.trunkOf(map), new Edit(7, true, -1));
          Commits.claimFirst(stopped);
          Batch<Integer, Object> batch = map.batch().put(0, -2).put(7, -2);
          Sabotage.Outcome outcome =
              Sabotage.NO_MEMORY.strike(chance, false, () -> assertTrue(batch.commit()));
          assertEquals(outcome == Sabotage.Outcome.FAILED ? 0 : -2, map.get(0));
          return outcome;
        });
  }

  @Test
  void lateHelperLeavesNoClaimOfABatchThatHasFailed() {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      fill(2, 8);
      Commit commit = Commits.of(Trees.trunkOf(map), new Edit(0, true, new Value(0)));
      Runnable owner =
          () -> {
            commit.end(Outcome.REFUSED);
            commit.<RuntimeException>run();
          };
      hasStopped = Steps.interrupt(stop, owner, commit::advance);
      if (hasStopped) {
        SkipTreeSubject.INSTANCE.check(map);
        Heap.assertHoldsNothingRemoved(map, Value.class);
      }
    }
  }

  /** The caller and a helper then claim different leaves for it, and only one claim may count. */
  @Test
  void keyThatChangesDuringItsCommitGoesInOnce() {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      ConcurrentSkipTreeMap<Key, Integer> keyed = SkipTreeSubject.INSTANCE.map(Key.ENCODING, 4);
      IntStream.range(0, 11).forEach(id -> keyed.put(new Key(2 * id), id));
      Key restless = new Key(1);
      Runnable helper =
          () -> {
            restless.id = 99;
            keyed.put(new Key(0), -1);
          };
      hasStopped = Steps.interrupt(stop, helper, keyed.batch().put(restless, -1)::commit);
      assertEquals(1, keyed.keySet().stream().filter(key -> key == restless).count());
      assertEquals(12, keyed.size());
      assertEquals(0, Heap.count(keyed, Claim.class));
    }
  }

  @Test
  void claimThatLosesToAnotherOfItsBatchIsReleased() {
    Steps.forEachStep(
        stop -> {
          ConcurrentSkipTreeMap<Key, Integer> keyed = SkipTreeSubject.INSTANCE.map(Key.ENCODING, 4);
          IntStream.range(0, 11).forEach(id -> keyed.put(new Key(2 * id), id));
          Key restless = new Key(1);
          Commit commit = Commits.of(Trees.trunkOf(keyed), new Edit(restless, true, -1));
          Runnable helper =
              () -> {
                if (commit.start.claim() == null) {
                  restless.id = 99;
                  commit.start.offer(Commits.claimFirst(commit));
                }
              };
          boolean hasStopped = Steps.interrupt(stop, helper, commit::<RuntimeException>run);
          assertEquals(0, Heap.count(keyed, Claim.class));
          return hasStopped;
        });
  }

  @Test
  void lateHelperClaimsNoLeafOnceTheBatchIsOver() {
    for (int stop = 0; ; stop++) {
      fill(2, 12);
      map.snapshot().close();
      Commit commit = Commits.of(Trees.trunkOf(map), new Edit(0, true, -1));
      Page[] left = {null};
      Runnable owner =
          () -> {
            assertEquals(Outcome.COMMITTED, commit.<RuntimeException>run());
            left[0] = Trees.trunkOf(map).first(0).page();
          };
      if (!Steps.interrupt(stop, owner, commit::advance)) {
        return;
      }
      assertSame(left[0], Trees.trunkOf(map).first(0).page(), "stop " + stop);
    }
  }

  @Test
  void failureOfALateHelperDoesNotUndoACommit() {
    fill(2, 8);
    Commit commit = Commits.of(Trees.trunkOf(map), new Edit(0, true, -1), new Edit(7, true, -1));
    commit.advance();
    assertEquals(-1, map.get(0));
    commit.end(new IllegalStateException("a key has changed since the commit"));
    assertEquals(-1, map.get(7));
  }

  private void fill(int nodeSize, int size) {
    map = SkipTreeSubject.INSTANCE.map(KeyEncoding.forIntegers(), nodeSize);
    IntStream.range(0, size).forEach(key -> map.put(key, key));
  }

  private void emptyTheSecondLeaf() {
    map.subMap(2, 4).clear();
  }

  private void assertNoDeadLeafIsLinked() {
    for (Node leaf = Trees.trunkOf(map).first(0); leaf != null; leaf = leaf.page().next) {
      assertFalse(leaf.isDead(), "a dead leaf is linked");
    }
  }
}
