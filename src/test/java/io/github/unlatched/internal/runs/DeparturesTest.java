package io.github.unlatched.internal.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.runs.Departures.Point;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The logs from which a traversal learns which of the keys that it saw have been removed. */
class DeparturesTest {
  private static final int CAPACITY = 256;
  private static final int MAX_LOGS = 32;

  @Test
  void logHoldsItsCapacityAndThenStopsVouchingForTheRun() {
    Run run = run(0, 2 * CAPACITY);
    Point start = run.watch();
    for (int slot = 0; slot < run.size(); slot++) {
      assertEquals(slot < CAPACITY, start.reaches(run), "after " + slot);
      run.noteRemoval(slot, slot + 1);
      assertEquals(slot < CAPACITY, start.isFollowedBy(run.key(slot)), "key " + slot);
    }
  }

  @Test
  void lateWatcherHasRoomForHalfALogAndCutsNoEarlierOneShort() {
    Run run = run(0, 3 * CAPACITY);
    List<Point> watchers = new ArrayList<>();
    for (int slot = 0; slot < run.size(); slot++) {
      watchers.add(run.watch());
      run.noteRemoval(slot, slot + 1);
      Point oldest = watchers.get(Math.max(0, slot + 1 - CAPACITY / 2));
      assertTrue(oldest.isFollowedBy(run.key(slot)), "key " + slot);
    }
  }

  @Test
  void logVouchesOnlyForRunsMadeFromItsOwn() {
    Run run = run(0, 4);
    Run other = run(0, 4);
    Point start = run.watch();
    other.watch();
    assertTrue(start.reaches(run.without(1, 2)));
    assertFalse(start.reaches(other));
  }

  @Test
  void joinedRunFeedsTheLogsOfItsPartsUpToALimit() {
    List<Point> watchers = new ArrayList<>();
    Run joined = Run.empty(true);
    for (int parts = 1; parts <= MAX_LOGS + 4; parts++) {
      Run part = run(parts, 1);
      watchers.add(part.watch());
      Run whole = join(joined, part);
      long fed = watchers.stream().filter(watcher -> watcher.reaches(whole)).count();
      assertEquals(Math.min(parts, MAX_LOGS), fed);
      joined = whole;
    }
  }

  @Test
  void logThatBothPartsFeedGetsEachKeyOnce() {
    Run whole = run(0, CAPACITY);
    Point start = whole.watch();
    Run more = run(CAPACITY, 1);
    more.watch();
    Run joined = join(whole.without(1, CAPACITY), join(whole.without(0, 1), more));
    joined.noteRemoval(0, CAPACITY);
    assertTrue(start.isFollowedBy(joined.key(CAPACITY - 1)));
  }

  @Test
  void watchersThatRaceBothHearOfARemoval() {
    boolean hasMore = true;
    for (int step = 0; hasMore; step++) {
      Run run = run(0, 1);
      List<Point> watchers = new ArrayList<>();
      Runnable watch = () -> watchers.add(run.watch());
      hasMore = Steps.interrupt(step, watch, watch);
      run.noteRemoval(0, 1);
      watchers.forEach(watcher -> assertTrue(watcher.isFollowedBy(run.key(0))));
    }
  }

  @Test
  void removalsThatRaceAreBothLogged() {
    boolean hasMore = true;
    for (int step = 0; hasMore; step++) {
      Run run = run(0, 2);
      Point start = run.watch();
      hasMore = Steps.interrupt(step, () -> run.noteRemoval(1, 2), () -> run.noteRemoval(0, 1));
      assertTrue(start.isFollowedBy(run.key(0)), "at step " + step);
      assertEquals(hasMore, start.isFollowedBy(run.key(1)), "at step " + step);
    }
  }

  private static Run join(Run left, Run right) {
    return new RunBuilder(null, true, left.size() + right.size())
        .add(left, 0, left.size())
        .add(right, 0, right.size())
        .build();
  }

  private static Run run(int firstId, int size) {
    RunBuilder builder = new RunBuilder(null, true, size);
    for (int index = 0; index < size; index++) {
      builder.add(new Key(firstId + index), "");
    }
    return builder.build();
  }
}
