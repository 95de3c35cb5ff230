package io.github.unlatched.contract;

import static io.github.unlatched.contract.Walk.FAR;
import static io.github.unlatched.contract.Walk.GAP;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.PlantedFailure;
import io.github.unlatched.testing.Rule;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How an ordered traversal finds its place again, after much has happened between two steps. */
public abstract class RelocationSuite {
  private static final int[] NODE_SIZES = {2, 5, Subject.REAL};

  private final OrderedSubject subject;

  protected RelocationSuite(OrderedSubject subject) {
    this.subject = subject;
  }

  @Test
  void keysThatOnlyComeAndGoNeverLoseThePlace() {
    for (int seed = 0; seed < 400; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int size = 2 + random.nextInt(50);
      int own = 1 + random.nextInt(size - 1);
      Walk walk = new Walk(subject, seed % 4 == 0 ? -1 : 1, NODE_SIZES[seed % 3], size);
      List<Integer> seen = new ArrayList<>();
      Consumer<Task> action =
          key -> {
            seen.add(walk.position(key));
            if (key == walk.tasks.get(own - 1)) {
              comeAndGo(walk, own, random);
            }
            assertTrue(seen.size() < 1_000, "the traversal goes on");
          };
      if (random.nextBoolean()) {
        walk.view.keySet().iterator().forEachRemaining(action);
      } else {
        walk.view.forEach((key, value) -> action.accept(key));
      }
      assertEquals(seen.stream().sorted().distinct().collect(Collectors.toList()), seen);
      seen.removeIf(position -> position <= own * GAP);
      assertEquals(walk.ahead(own), seen, "seed " + seed);
    }
  }

  @Test
  void newKeyJustAheadIsMetWhereverTheOwnKeyHasMoved() {
    for (int target : new int[] {-FAR, 18 * GAP + 1, 22 * GAP + 1, FAR}) {
      assertGoesOnFromItsPlace(
          20,
          walk -> {
            walk.move(20, 21, target);
            walk.add(20 * GAP + 1);
          });
    }
  }

  @Test
  void newKeyJustAheadIsMetThoughNoWitnessAheadRemains() {
    assertGoesOnFromItsPlace(
        20,
        walk -> {
          walk.remove(21, walk.tasks.size());
          walk.move(20, 21, FAR);
          walk.add(20 * GAP + 1);
        });
  }

  @Test
  void oneWitnessBehindIsEnoughToPassANewKeyBehind() {
    assertGoesOnFromItsPlace(
        20,
        walk -> {
          walk.move(0, 19, FAR);
          walk.remove(20, 21);
          walk.add(20 * GAP - 1);
        });
  }

  @Test
  void oneWitnessAheadIsEnoughToPassANewKeyBehind() {
    assertGoesOnFromItsPlace(
        0,
        walk -> {
          walk.move(0, 16, FAR);
          walk.add(-1);
        });
  }

  @Test
  void keysLeftAloneAreMetAfterEveryWitnessIsRemovedAndReset() {
    assertGoesOnFromItsPlace(
        0,
        walk -> {
          walk.remove(0, 70);
          walk.tasks.subList(0, 70).forEach(key -> key.priority = -FAR * walk.direction);
        });
  }

  @Test
  void witnessesThatMoveAmidChurnLeaveTheOthersToBeMetOnce() {
    for (int target : new int[] {-FAR, 17 * GAP + 1, 21 * GAP + 1, 23 * GAP + 1}) {
      for (int first : new int[] {0, 13, 20, 21}) {
        for (int step : new int[] {1, -1}) {
          Walk walk = new Walk(subject, step, Subject.REAL, 100).upTo(20);
          IntStream.of(first, first + 6, 20).forEach(walk::churn);
          walk.move(first, first + 7, target);
          List<Integer> seen = walk.rest();
          List<Integer> ahead = walk.ahead(20);
          List.of(seen, ahead).forEach(list -> list.removeIf(at -> at % GAP != 0 || at < 0));
          assertEquals(ahead, seen, walk + ", " + first + " to " + target);
        }
      }
    }
  }

  @Test
  void fewMovesAmidChurnLeaveTheOthersToBeMetOnce() {
    for (int seed = 0; seed < Effort.of("relocations", 400); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int nodeSize = NODE_SIZES[seed % 3];
      int size = nodeSize == Subject.REAL ? 400 : 80;
      int own = size / 2 + random.nextInt(-16, 16);
      Walk walk = new Walk(subject, seed % 2 == 0 ? -1 : 1, nodeSize, size).upTo(own);
      moveFewAmidChurn(walk, own, random);
      if (!walk.hasNothingToGoBy(own)) {
        walk.assertUntouchedKeysAheadAreMet(own, "seed " + seed);
      }
    }
  }

  @Test
  void oneMoveAmidChurnNearAnEndLeavesTheOthersToBeMetOnce() {
    for (int own : new int[] {0, 1, 2, 26, 27, 28}) {
      for (int moved = Math.max(0, own - 2); moved < Math.min(30, own + 3); moved++) {
        for (int step : new int[] {1, -1}) {
          Walk walk = new Walk(subject, step, Subject.REAL, 30).upTo(own);
          IntStream.of(moved, own).distinct().forEach(walk::churn);
          walk.move(moved, moved + 1, (own < 15 ? own + 3 : own - 3) * GAP + 1);
          walk.assertUntouchedKeysAheadAreMet(own, "moved " + moved);
        }
      }
    }
  }

  @Test
  void witnessesAheadAreMetThoughMostBehindOvertookThemBeforeAChurn() {
    inEachDirection(
        walk -> {
          walk.upTo(20);
          walk.move(5, 20, 23 * GAP + 1);
          walk.churn(20);
          walk.assertUntouchedKeysAheadAreMet(20, "overtaken");
        });
  }

  @Test
  void fewUntouchedWitnessesOutweighAShuffleOfTheRest() {
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int own = random.nextInt(72);
      Walk walk = new Walk(subject, seed % 2 == 0 ? -1 : 1, 5, 72).upTo(own);
      for (int index = 0; index < 72; index++) {
        if (index % 9 > 0) {
          walk.move(index, index + 1, random.nextInt(72) * GAP + 1 + index);
        }
      }
      walk.churn(own);
      walk.assertUntouchedKeysAheadAreMet(own, "seed " + seed);
    }
  }

  @Test
  void witnessAheadIsMetThoughThoseBehindOvertakeItAmidChurn() {
    inEachDirection(
        walk -> {
          walk.upTo(20);
          IntStream.of(17, 20).forEach(walk::churn);
          walk.remove(0, 17);
          walk.move(17, 21, 21 * GAP + 1);
          assertTrue(walk.rest().contains(21 * GAP), walk.toString());
        });
  }

  @Test
  void witnessThatMovesAmidChurnOutOfTheRangeIsNotMet() {
    inEachDirection(
        walk -> {
          walk.iterator = walk.view.tailMap(walk.probe(0), true).keySet().iterator();
          walk.churn(0);
          walk.churn(1);
          walk.remove(0, 1);
          walk.move(1, 2, -1);
          assertEquals(walk.ahead(0), walk.rest(), walk.toString());
        });
  }

  @Test
  void ownKeyThatMovesOutOfTheRangeDoesNotLeadThere() {
    inEachDirection(
        walk -> {
          walk.iterator = walk.view.tailMap(walk.probe(0), true).keySet().iterator();
          walk.shift(0, 1, -2 * GAP);
          walk.add(-GAP);
          assertEquals(walk.ahead(0), walk.rest(), walk.toString());
        });
  }

  @Test
  void findingThePlaceReadsOnlyTheLeavesNearIt() {
    for (int step : new int[] {1, -1}) {
      int few = stepsAfterOwnKeyLeaves(new Walk(subject, step, 5, 200), 100);
      int many = stepsAfterOwnKeyLeaves(new Walk(subject, step, 5, 4_000), 2_000);
      assertTrue(many < 4 * few, many + " steps against " + few);
    }
  }

  @Test
  void placeIsFoundThoughALeafNearbyChangesDuringTheSearch() {
    for (int step : new int[] {1, -1}) {
      for (int own = 4; own < 9; own++) {
        for (int written : new int[] {own - 2, own + 1, own + 3}) {
          int place = own;
          Steps.forEachStep(
              pause -> {
                Walk walk = new Walk(subject, step, 5, 14).upTo(place);
                walk.remove(place, place + 1);
                Runnable write = () -> walk.view.put(walk.tasks.get(written), walk.probe(1));
                boolean wasReached = Steps.interrupt(pause, write, walk.iterator::next);
                assertEquals(walk.ahead(place), walk.positions(walk.iterator), walk.toString());
                return wasReached;
              });
        }
      }
    }
  }

  @Test
  void placeIsFoundThoughKeysArePolledDuringTheSearch() {
    Steps.forEachStep(
        pause -> {
          Walk walk = new Walk(subject, 1, Subject.REAL, 14).upTo(0);
          walk.view.pollFirstEntry();
          Runnable polls = () -> IntStream.range(0, 3).forEach(poll -> walk.view.pollFirstEntry());
          boolean wasReached = Steps.interrupt(pause, polls, walk.iterator::next);
          List<Integer> seen = walk.positions(walk.iterator);
          seen.retainAll(walk.ahead(0));
          assertEquals(walk.ahead(0), seen);
          return wasReached;
        });
  }

  @Test
  void ownKeyThatStaysIsFoundWithoutAComparison() {
    NavigableMap<Key, Integer> map = subject.map(Key.ENCODING, Subject.REAL);
    IntStream.range(0, 5).forEach(id -> map.put(new Key(id), id));
    Iterator<Integer> values = map.values().iterator();
    values.next();
    IntStream.of(0, 2, 3, 4).forEach(id -> map.remove(new Key(id)));
    map.put(new Key(5), 5);
    assertEquals(0, Key.uses(values::next));
    assertEquals(5, values.next());
  }

  @Test
  void ownKeyIsStillSearchedForThoughAllItsNeighboursAreSpoiled() {
    for (int own = 30; own < 90; own++) {
      NavigableMap<Task, Integer> map = subject.map(Rule.SOUND, 64);
      List<Task> tasks = HabitSuite.tasks(200, 1);
      tasks.forEach(task -> map.put(task, task.name));
      Iterator<Integer> values = map.values().iterator();
      IntStream.range(0, own).forEach(count -> values.next());
      List<Task> gone = new ArrayList<>(tasks.subList(own - 16, own + 17));
      gone.forEach(map::remove);
      gone.remove(16);
      Set<Integer> spoiled = new HashSet<>(HabitSuite.names(gone));
      Task.whenRead(
          task -> {
            if (spoiled.contains(task.name)) {
              throw new PlantedFailure();
            }
          },
          values::next);
      assertEquals(own + 17, values.next());
    }
  }

  @Test
  void iteratorTellsCopiesOfOneKeyApartByTheirBirths() {
    Map<Task, Integer> map = subject.map(Rule.TIES_LAST, Subject.REAL);
    map.forEach((task, value) -> {});
    Task same = new Task(5, Rule.TIES_LAST);
    IntStream.range(0, 3).forEach(value -> map.put(same, value));
    List<Integer> expected = List.copyOf(map.values());
    Iterator<Integer> values = map.values().iterator();
    List<Integer> seen = new ArrayList<>(List.of(values.next()));
    map.put(new Task(1, Rule.TIES_LAST), 9);
    values.forEachRemaining(seen::add);
    assertEquals(expected, seen);
  }

  @Test
  void forEachThatHadEndedStillKnowsTheKeysBehindIt() {
    for (int size = 20; size < 30; size++) {
      Walk walk = new Walk(subject, 1, 5, size);
      int last = size - 1;
      List<Integer> seen = new ArrayList<>();
      walk.view.forEach(
          (key, value) -> {
            seen.add(key.priority);
            if (seen.size() == last + 1) {
              Collections.addAll(walk.tasks, walk.add(FAR), walk.add(FAR + 1));
            } else if (seen.size() == last + 2) {
              walk.remove(last - 5, last + 2);
              walk.move(last + 2, last + 3, -FAR);
            }
          });
      assertEquals(last + 2, seen.size());
    }
  }

  @Test
  void witnessThatMovesDuringTheSearchDoesNotVouchForThePlace() {
    for (int step : new int[] {1, -1}) {
      Steps.forEachStep(
          pause -> {
            Walk walk = new Walk(subject, step, 5, 24).upTo(6);
            walk.shift(6, 7, 10 * GAP + 1);
            boolean wasReached =
                Steps.interrupt(pause, () -> walk.shift(7, 8, FAR), () -> walk.upTo(7));
            walk.finish().assertSteadyKeysMetOnce();
            return wasReached;
          });
    }
  }

  @Test
  void stepMeetsSteadyKeysOnceThoughALeafBesideSplitsOrJoins() {
    for (int offset : new int[] {-3, -1, 1, 3}) {
      assertStepOutlasts(
          (walk, own) ->
              IntStream.range(2, 8).forEach(gap -> walk.add((own + offset) * GAP + gap)));
      assertStepOutlasts((walk, own) -> walk.remove(own + offset - 1, own + offset + 2));
    }
  }

  /** The change comes at each point of a step, after which the key that it reached moves away. */
  private void assertStepOutlasts(ObjIntConsumer<Walk> change) {
    for (int trial = 0; trial < 20; trial++) {
      int step = trial % 2 == 0 ? 1 : -1;
      boolean writes = trial % 4 < 2;
      int own = 6 + trial / 4;
      Steps.forEachStep(
          pause -> {
            Walk walk = new Walk(subject, step, 5, 18).upTo(own);
            if (writes) {
              walk.view.replace(walk.tasks.get(own), walk.probe(1));
            }
            boolean wasReached =
                Steps.interrupt(pause, () -> change.accept(walk, own), () -> walk.upTo(own + 1));
            walk.move(own + 1, own + 2, FAR + 1);
            walk.finish().assertSteadyKeysMetOnce();
            return wasReached;
          });
    }
  }

  /** Removes keys around the place, puts some back as they were, and crowds new ones in. */
  private static void comeAndGo(Walk walk, int own, SplittableRandom random) {
    if (random.nextInt(4) == 0) {
      walk.churn(own);
    }
    int start = Math.max(0, own - random.nextInt(1 << random.nextInt(7)));
    int end = Math.min(walk.tasks.size(), own + random.nextInt(1 << random.nextInt(7)));
    walk.remove(start, end);
    int returning = random.nextInt(3);
    for (int index = start; index < end; index++) {
      if (random.nextInt(2) < returning) {
        walk.offer(walk.tasks.get(index), index * GAP);
      }
    }
    for (int count = random.nextInt(1 << random.nextInt(7)); count > 0; count--) {
      walk.offer((own + random.nextInt(-2, 2)) * GAP + random.nextInt(1, GAP));
    }
  }

  /** Many keys may also leave unchanged, and a crowd may split the leaves. */
  private static void moveFewAmidChurn(Walk walk, int own, SplittableRandom random) {
    int size = walk.tasks.size();
    int first = own + random.nextInt(-3, 3);
    int end = first + 1 + random.nextInt(3);
    int reach = random.nextBoolean() ? 8 : size / 2;
    int target = (own + random.nextInt(-reach, reach)) * GAP + 1;
    List<Runnable> events = new ArrayList<>();
    events.add(() -> IntStream.of(first, own).distinct().forEach(walk::churn));
    if (random.nextBoolean()) {
      events.add(random.nextInt(2), () -> walk.remove(end, end + random.nextInt(size / 4)));
    }
    if (random.nextBoolean()) {
      events.add(random.nextInt(2), () -> walk.remove(first - random.nextInt(size / 4), first));
    }
    events.forEach(Runnable::run);
    walk.move(first, end, target);
    int other = own + random.nextInt(-size / 4, size / 4);
    if (random.nextBoolean()) {
      walk.move(other, other + 1, target + random.nextInt(-reach, reach) * GAP + GAP - 2);
    }
    int crowd = random.nextBoolean() ? 0 : random.nextInt(GAP - 5);
    IntStream.range(3, 3 + crowd).forEach(offset -> walk.offer(target + offset));
  }

  private static int stepsAfterOwnKeyLeaves(Walk walk, int own) {
    walk.iterator = walk.view.keySet().iterator();
    IntStream.range(0, own).forEach(count -> walk.iterator.next());
    walk.remove(own - 40, own + 40);
    int[] steps = {0};
    Steps.watch(isCas -> steps[0]++, walk.iterator::next);
    return steps[0];
  }

  private void assertGoesOnFromItsPlace(int own, Consumer<Walk> upheaval) {
    inEachDirection(
        walk -> {
          walk.upTo(own);
          upheaval.accept(walk);
          assertEquals(walk.ahead(own), walk.rest(), walk.toString());
        });
  }

  /** Real leaves have room for witnesses on both sides of the place. */
  private void inEachDirection(Consumer<Walk> test) {
    test.accept(new Walk(subject, 1, Subject.REAL, 100));
    test.accept(new Walk(subject, -1, Subject.REAL, 100));
  }
}
