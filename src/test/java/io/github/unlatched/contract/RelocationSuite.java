package io.github.unlatched.contract;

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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How an ordered traversal finds its place again, after much has happened between two steps. */
public abstract class RelocationSuite {
  /** The distance between the keys that a map starts with. */
  private static final int GAP = 100;

  private static final int FAR = 1_000 * GAP;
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
      Scene scene = new Scene(NODE_SIZES[seed % 3], seed % 4 == 0 ? -1 : 1, size, own);
      List<Integer> seen = new ArrayList<>();
      Consumer<Key> action =
          key -> {
            seen.add(scene.position(key));
            if (key == scene.keys.get(own - 1)) {
              comeAndGo(scene, random);
            }
            assertTrue(seen.size() < 1_000, "the traversal goes on");
          };
      if (random.nextBoolean()) {
        scene.map.keySet().iterator().forEachRemaining(action);
      } else {
        scene.map.forEach((key, value) -> action.accept(key));
      }
      assertEquals(seen.stream().sorted().distinct().collect(Collectors.toList()), seen);
      seen.removeIf(position -> position <= own * GAP);
      assertEquals(scene.ahead(), seen, "seed " + seed);
    }
  }

  @Test
  void newKeyJustAheadIsMetWhereverTheOwnKeyHasMoved() {
    for (int target : new int[] {-FAR, 18 * GAP + 1, 22 * GAP + 1, FAR}) {
      assertGoesOnFromItsPlace(
          20,
          scene -> {
            scene.move(20, 21, target);
            scene.add(20 * GAP + 1);
          });
    }
  }

  @Test
  void newKeyJustAheadIsMetThoughNoWitnessAheadRemains() {
    assertGoesOnFromItsPlace(
        20,
        scene -> {
          scene.remove(21, scene.keys.size());
          scene.move(20, 21, FAR);
          scene.add(20 * GAP + 1);
        });
  }

  @Test
  void oneWitnessBehindIsEnoughToPassANewKeyBehind() {
    assertGoesOnFromItsPlace(
        20,
        scene -> {
          scene.move(0, 19, FAR);
          scene.remove(20, 21);
          scene.add(20 * GAP - 1);
        });
  }

  @Test
  void oneWitnessAheadIsEnoughToPassANewKeyBehind() {
    assertGoesOnFromItsPlace(
        0,
        scene -> {
          scene.move(0, 16, FAR);
          scene.add(-1);
        });
  }

  @Test
  void keysLeftAloneAreMetAfterEveryWitnessIsRemovedAndReset() {
    assertGoesOnFromItsPlace(
        0,
        scene -> {
          scene.remove(0, 70);
          scene.keys.subList(0, 70).forEach(key -> key.id = -FAR * scene.step);
        });
  }

  @Test
  void witnessesThatMoveAmidChurnLeaveTheOthersToBeMetOnce() {
    for (int target : new int[] {-FAR, 17 * GAP + 1, 21 * GAP + 1, 23 * GAP + 1}) {
      for (int first : new int[] {0, 13, 20, 21}) {
        for (int step : new int[] {1, -1}) {
          Scene scene = new Scene(Subject.REAL, step, 100, 20);
          Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map);
          IntStream.of(first, first + 6, 20).forEach(scene::churn);
          scene.move(first, first + 7, target);
          List<Integer> seen = scene.rest(iterator);
          List<Integer> ahead = scene.ahead();
          List.of(seen, ahead).forEach(list -> list.removeIf(at -> at % GAP != 0 || at < 0));
          assertEquals(ahead, seen, scene + ", " + first + " to " + target);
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
      Scene scene = new Scene(nodeSize, seed % 2 == 0 ? -1 : 1, size, own);
      Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map);
      moveFewAmidChurn(scene, random);
      scene.assertUntouchedKeysAheadAreMet(iterator, "seed " + seed);
    }
  }

  @Test
  void oneMoveAmidChurnNearAnEndLeavesTheOthersToBeMetOnce() {
    for (int own : new int[] {0, 1, 2, 26, 27, 28}) {
      for (int moved = Math.max(0, own - 2); moved < Math.min(30, own + 3); moved++) {
        for (int step : new int[] {1, -1}) {
          Scene scene = new Scene(Subject.REAL, step, 30, own);
          Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map);
          IntStream.of(moved, own).distinct().forEach(scene::churn);
          scene.move(moved, moved + 1, (own < 15 ? own + 3 : own - 3) * GAP + 1);
          scene.assertUntouchedKeysAheadAreMet(iterator, "moved " + moved);
        }
      }
    }
  }

  @Test
  void witnessesAheadAreMetThoughMostBehindOvertookThemBeforeAChurn() {
    inEachDirection(
        20,
        scene -> {
          Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map);
          scene.move(5, 20, 23 * GAP + 1);
          scene.churn(20);
          scene.assertUntouchedKeysAheadAreMet(iterator, "overtaken");
        });
  }

  @Test
  void fewUntouchedWitnessesOutweighAShuffleOfTheRest() {
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Scene scene = new Scene(5, seed % 2 == 0 ? -1 : 1, 72, random.nextInt(72));
      Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map);
      for (int index = 0; index < 72; index++) {
        if (index % 9 > 0) {
          scene.move(index, index + 1, random.nextInt(72) * GAP + 1 + index);
        }
      }
      scene.churn(scene.own);
      scene.assertUntouchedKeysAheadAreMet(iterator, "seed " + seed);
    }
  }

  @Test
  void witnessAheadIsMetThoughThoseBehindOvertakeItAmidChurn() {
    inEachDirection(
        20,
        scene -> {
          Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map);
          IntStream.of(17, 20).forEach(scene::churn);
          scene.remove(0, 17);
          scene.move(17, 21, 21 * GAP + 1);
          assertTrue(scene.rest(iterator).contains(21 * GAP), scene.toString());
        });
  }

  @Test
  void witnessThatMovesAmidChurnOutOfTheRangeIsNotMet() {
    inEachDirection(
        0,
        scene -> {
          Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map.tailMap(new Key(0), true));
          scene.churn(0);
          scene.churn(1);
          scene.remove(0, 1);
          scene.move(1, 2, -1);
          assertEquals(scene.ahead(), scene.rest(iterator), scene.toString());
        });
  }

  @Test
  void findingThePlaceReadsOnlyTheLeavesNearIt() {
    for (int step : new int[] {1, -1}) {
      int few = stepsAfterOwnKeyLeaves(new Scene(5, step, 200, 100));
      int many = stepsAfterOwnKeyLeaves(new Scene(5, step, 4_000, 2_000));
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
                Scene scene = new Scene(5, step, 14, place);
                Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map);
                scene.remove(place, place + 1);
                Runnable write = () -> scene.map.put(scene.keys.get(written), 1);
                boolean wasReached = Steps.interrupt(pause, write, iterator::next);
                assertEquals(scene.ahead(), scene.positions(iterator), scene.toString());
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
          Scene scene = new Scene(Subject.REAL, 1, 14, 0);
          Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map);
          scene.map.pollFirstEntry();
          Runnable polls = () -> IntStream.range(0, 3).forEach(poll -> scene.map.pollFirstEntry());
          boolean wasReached = Steps.interrupt(pause, polls, iterator::next);
          List<Integer> seen = scene.positions(iterator);
          seen.retainAll(scene.ahead());
          assertEquals(scene.ahead(), seen);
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
      Scene scene = new Scene(5, 1, size, 0);
      int last = size - 1;
      List<Integer> seen = new ArrayList<>();
      scene.map.forEach(
          (key, value) -> {
            seen.add(key.id);
            if (seen.size() == last + 1) {
              Collections.addAll(scene.keys, scene.add(FAR), scene.add(FAR + 1));
            } else if (seen.size() == last + 2) {
              scene.remove(last - 5, last + 2);
              scene.move(last + 2, last + 3, -FAR);
            }
          });
      assertEquals(last + 2, seen.size());
    }
  }

  /** Removes keys around the place, puts some back as they were, and crowds new ones in. */
  private static void comeAndGo(Scene scene, SplittableRandom random) {
    if (random.nextInt(4) == 0) {
      scene.churn(scene.own);
    }
    int start = Math.max(0, scene.own - random.nextInt(1 << random.nextInt(7)));
    int end = Math.min(scene.keys.size(), scene.own + random.nextInt(1 << random.nextInt(7)));
    scene.remove(start, end);
    int returning = random.nextInt(3);
    for (int index = start; index < end; index++) {
      if (random.nextInt(2) < returning) {
        scene.map.put(scene.keys.get(index), 0);
      }
    }
    for (int count = random.nextInt(1 << random.nextInt(7)); count > 0; count--) {
      scene.add((scene.own + random.nextInt(-2, 2)) * GAP + random.nextInt(1, GAP));
    }
  }

  /** Many keys may also leave unchanged, and a crowd may split the leaves. */
  private static void moveFewAmidChurn(Scene scene, SplittableRandom random) {
    int size = scene.keys.size();
    int first = scene.own + random.nextInt(-3, 3);
    int end = first + 1 + random.nextInt(3);
    int reach = random.nextBoolean() ? 8 : size / 2;
    int target = (scene.own + random.nextInt(-reach, reach)) * GAP + 1;
    List<Runnable> events = new ArrayList<>();
    events.add(() -> IntStream.of(first, scene.own).distinct().forEach(scene::churn));
    if (random.nextBoolean()) {
      events.add(random.nextInt(2), () -> scene.remove(end, end + random.nextInt(size / 4)));
    }
    if (random.nextBoolean()) {
      events.add(random.nextInt(2), () -> scene.remove(first - random.nextInt(size / 4), first));
    }
    events.forEach(Runnable::run);
    scene.move(first, end, target);
    int other = scene.own + random.nextInt(-size / 4, size / 4);
    if (random.nextBoolean()) {
      scene.move(other, other + 1, target + random.nextInt(-reach, reach) * GAP + GAP - 2);
    }
    int crowd = random.nextBoolean() ? 0 : random.nextInt(GAP - 5);
    IntStream.range(3, 3 + crowd).forEach(offset -> scene.add(target + offset));
  }

  private static int stepsAfterOwnKeyLeaves(Scene scene) {
    Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map);
    scene.remove(scene.own - 40, scene.own + 40);
    int[] steps = {0};
    Steps.watch(isCas -> steps[0]++, iterator::next);
    return steps[0];
  }

  private void assertGoesOnFromItsPlace(int own, Consumer<Scene> upheaval) {
    inEachDirection(
        own,
        scene -> {
          Iterator<Key> iterator = scene.iteratorOnOwnKey(scene.map);
          upheaval.accept(scene);
          assertEquals(scene.ahead(), scene.rest(iterator), scene.toString());
        });
  }

  /** Real leaves have room for witnesses on both sides of the place. */
  private void inEachDirection(int own, Consumer<Scene> test) {
    test.accept(new Scene(Subject.REAL, 1, 100, own));
    test.accept(new Scene(Subject.REAL, -1, 100, own));
  }

  /** A map as a traversal sees it, so that positions rise in either direction. */
  private final class Scene {
    final NavigableMap<Key, Integer> map;
    final List<Key> keys = new ArrayList<>();
    final int nodeSize;
    final int step;

    /** The index of the key on which the traversal stands, and which it has yet to return. */
    final int own;

    Scene(int nodeSize, int step, int size, int own) {
      NavigableMap<Key, Integer> rising = subject.map(MovingKeys.FOUR_BYTES, nodeSize);
      this.map = step > 0 ? rising : rising.descendingMap();
      this.nodeSize = nodeSize;
      this.step = step;
      this.own = own;
      for (int index = 0; index < size; index++) {
        keys.add(add(index * GAP));
      }
    }

    Iterator<Key> iteratorOnOwnKey(NavigableMap<Key, Integer> view) {
      Iterator<Key> iterator = view.keySet().iterator();
      for (int index = 0; index < own; index++) {
        iterator.next();
      }
      return iterator;
    }

    Key add(int position) {
      Key key = new Key(position * step);
      map.put(key, 0);
      return key;
    }

    void remove(int start, int end) {
      keys.subList(start, end).forEach(map::remove);
    }

    /** Removes some keys, and puts them side by side from a position on. */
    void move(int start, int end, int position) {
      remove(start, end);
      for (int index = start; index < end; index++) {
        keys.get(index).id = (position + index - start) * step;
        map.put(keys.get(index), 0);
      }
    }

    /** Puts and removes hundreds of keys beside one. */
    void churn(int index) {
      for (int round = 0; round < 256; round++) {
        map.remove(add(index * GAP - step));
      }
    }

    int position(Key key) {
      return key.id * step;
    }

    /** Returns what now lies past the place. */
    List<Integer> ahead() {
      return positions(map.tailMap(new Key(own * GAP * step), false).keySet().iterator());
    }

    /** Returns what an iterator gives after its own key. */
    List<Integer> rest(Iterator<Key> iterator) {
      iterator.next();
      return positions(iterator);
    }

    void assertUntouchedKeysAheadAreMet(Iterator<Key> iterator, String cause) {
      List<Integer> seen = rest(iterator);
      List<Integer> ahead = ahead();
      List.of(seen, ahead).forEach(list -> list.removeIf(at -> at % GAP != 0));
      assertEquals(ahead, seen, cause + ", " + this);
    }

    List<Integer> positions(Iterator<Key> iterator) {
      List<Integer> positions = new ArrayList<>();
      while (iterator.hasNext()) {
        positions.add(position(iterator.next()));
        assertTrue(positions.size() < 1_000, "the iteration goes on");
      }
      return positions;
    }

    @Override
    public String toString() {
      return "nodes of " + nodeSize + ", step " + step + ", on key " + own;
    }
  }
}
