package io.github.unlatched.internal.snapshots;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.PageState;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.Batch;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.MapSnapshot;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.skiptree.Trees;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The ways in which stamps and claims are known to go wrong, each as a script. */
class VersionTrapsTest {
  private static final int SIZE = 12;

  private ConcurrentSkipTreeMap<Integer, Integer> map;
  private MapSnapshot<Integer, Integer> seen;
  private Map<Integer, Integer> expected;

  @Test
  void writeThatBeganBeforeASnapshotDoesNotAppearInItLater() {
    for (boolean isFirstSnapshot : new boolean[] {false, true}) {
      atEachStep(
          isFirstSnapshot,
          () -> map.put(5, -1),
          () -> {
            seen = map.snapshot();
            expected = new TreeMap<>(seen);
          });
    }
  }

  @Test
  void snapshotHasWhatAnEarlierLookupSaw() {
    atEachStep(
        false,
        () -> map.put(5, -1),
        () -> {
          expected.put(5, map.get(5));
          seen = map.snapshot();
        });
  }

  @Test
  void lostCasStampsTheWinner() {
    fill(true);
    Node leaf = Trees.trunkOf(map).first(0);
    Page old = leaf.page();
    Page winner = old.in(PageState.OPEN).prepared(null, new Succession(old));
    assertTrue(leaf.swap(old, winner));
    assertFalse(leaf.replace(old, old.in(PageState.OPEN)));
    assertEquals(((Timeline) Trees.trunkOf(map).versions()).now(), winner.stamp());
  }

  @Test
  void pollsAndAppendsLeaveTheArraysOfASnapshotAlone() {
    map = new ConcurrentSkipTreeMap<>();
    IntStream.range(0, 40).forEach(key -> map.put(key, key));
    map.pollFirstEntry();
    assertTrue(
        Trees.trunkOf(map).first(0).page().isShared()
            && Trees.trunkOf(map).last().page().isShared());
    expected = new TreeMap<>(map);
    seen = map.snapshot();
    for (int key = 40; key < 100; key++) {
      Iterator<Integer> open = seen.keySet().iterator();
      map.put(key, key);
      map.pollLastEntry();
      map.pollFirstEntry();
      assertEquals(List.of(1, 2, 3), List.of(open.next(), open.next(), open.next()));
      assertShows();
    }
  }

  @Test
  void appendThatOverflowsTheStackAtAnyStepLeavesItsSlotAlone() {
    for (int stop = 0; stop < 100; stop++) {
      map = new ConcurrentSkipTreeMap<>();
      map.snapshot().close();
      IntStream.range(0, 5).forEach(key -> map.put(key, key));
      int[] fuse = {stop};
      try {
        Steps.watch(
            isCas -> {
              if (fuse[0]-- == 0) {
                throw new StackOverflowError();
              }
            },
            () -> map.put(5, 5));
      } catch (StackOverflowError planted) {
        assertTrue(fuse[0] < 0);
      }
      Page last = Trees.trunkOf(map).last().page();
      assertNotNull(last.key(last.to - 1), "stop " + stop);
    }
  }

  @Test
  void snapshotTakesNoRootThatIsBornAfterIt() {
    Map<Integer, Integer> crowd = new TreeMap<>();
    IntStream.range(SIZE, 200).forEach(key -> crowd.put(key, key));
    for (int stop = 0; ; stop++) {
      fill(true);
      if (!Steps.interrupt(stop, () -> map.putAll(crowd), () -> seen = map.snapshot())) {
        return;
      }
      expected.putAll(seen.size() == SIZE ? Map.of() : crowd);
      assertShows();
    }
  }

  @Test
  void snapshotSavesNoNodeThatIsBornAfterIt() {
    fill(true);
    SnapshotStore<Integer, Integer> store = SnapshotStore.of(Trees.treeOf(map));
    IntStream.range(SIZE, 100).forEach(key -> map.put(key, key));
    map.put(99, -1);
    SavedPages saved = Heap.find(store, SavedPages.class);
    assertNull(saved.find(Trees.trunkOf(map).last()));
    assertNull(saved.find(Trees.trunkOf(map).root()));
    assertNotNull(saved.find(Trees.trunkOf(map).descend(SIZE - 1, 0)));
  }

  @Test
  void lateHelperDoesNotApplyABatchAgain() {
    boolean hasOwnerStopped = true;
    for (int ownerStop = 0; hasOwnerStopped; ownerStop++) {
      boolean[] hasHelperStopped = {true};
      for (int stop = 0; hasHelperStopped[0]; stop++) {
        int helperStop = stop;
        fill(true);
        hasHelperStopped[0] = false;
        Runnable third = () -> map.batch().expect(11, -1).put(11, -2).commit();
        Runnable helper =
            () -> hasHelperStopped[0] = Steps.interrupt(helperStop, third, () -> map.put(1, -3));
        Batch<Integer, Integer> batch = map.batch().put(0, -1).put(11, -1);
        boolean[] isUndone = {false};
        Runnable helperAndLook =
            () -> {
              helper.run();
              isUndone[0] = map.get(11) == -2;
            };
        hasOwnerStopped = Steps.interrupt(ownerStop, helperAndLook, batch::commit);
        assertEquals(List.of(-1, isUndone[0] ? -2 : -1), List.of(map.get(0), map.get(11)));
        SkipTreeSubject.INSTANCE.check(map);
      }
    }
  }

  @Test
  void snapshotReadsBothLeavesOfABatchOnOneSideOfIt() {
    atEachStep(
        false,
        () -> map.batch().put(0, -1).put(11, -1).commit(),
        () -> {
          seen = map.snapshot();
          expected.putAll(seen.get(0) == 0 ? Map.of() : Map.of(0, -1, 11, -1));
        });
  }

  @Test
  void oldSnapshotDoesNotPinTheNodesThatHaveDiedSince() {
    fill(true);
    seen = map.snapshot();
    long early = 0;
    for (int key = SIZE; key < 40_000; key++) {
      map.put(key, key);
      map.pollFirstEntry();
      early = key == 2_000 ? Heap.bytes(seen, map) : early;
    }
    assertTrue(Heap.bytes(seen, map) < 1.5 * early, Heap.bytes(seen, map) + " after " + early);
    assertShows();
  }

  @Test
  void snapshotInMidJoinShowsEachKeyOnce() {
    for (int last = 0; last < SIZE; last++) {
      int doomed = SIZE - 1 - last;
      boolean hasStopped = true;
      for (int stop = 0; hasStopped; stop++) {
        fill(true);
        for (int key = doomed + 2; key < SIZE; key += 2) {
          map.remove(key);
          expected.remove(key);
        }
        hasStopped = Steps.interrupt(stop, () -> seen = map.snapshot(), () -> map.remove(doomed));
        if (hasStopped) {
          expected.keySet().removeIf(key -> key == doomed && !seen.containsKey(key));
          assertShows();
        }
      }
    }
  }

  /** Stops a call at each step for another to take a snapshot, which is read when both are done. */
  private void atEachStep(boolean isFirstSnapshot, Runnable call, Runnable other) {
    fill(!isFirstSnapshot);
    for (int stop = 0; Steps.interrupt(stop, other, call); stop++) {
      assertShows();
      SkipTreeSubject.INSTANCE.check(map);
      fill(!isFirstSnapshot);
    }
  }

  private void fill(boolean hasTimeline) {
    map = SkipTreeSubject.INSTANCE.map(KeyEncoding.forIntegers(), 2);
    IntStream.range(0, SIZE).forEach(key -> map.put(key, key));
    expected = new TreeMap<>(map);
    if (hasTimeline) {
      map.snapshot().close();
    }
  }

  private void assertShows() {
    List<Map.Entry<Integer, Integer>> entries = new ArrayList<>(expected.entrySet());
    assertEquals(entries, List.copyOf(seen.entrySet()));
    assertEquals(expected, seen);
    Collections.reverse(entries);
    assertEquals(entries, List.copyOf(seen.descendingMap().entrySet()));
  }
}
