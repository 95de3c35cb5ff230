package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Faults;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Rule;
import io.github.unlatched.testing.Setup;
import io.github.unlatched.testing.Task;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What programs do that the JDK's collections forgive, one habit to a test. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class HabitSuite {
  private final List<Setup> setups;

  protected HabitSuite(List<Setup> setups) {
    this.setups = setups;
  }

  List<Setup> setups() {
    return setups;
  }

  /** For what only this library promises. */
  Stream<Setup> ours() {
    return setups.stream().filter(setup -> !setup.isCounterpart());
  }

  Stream<Setup> withoutLocks() {
    return setups.stream().filter(setup -> setup.isOrdered() || !setup.isCounterpart());
  }

  /** The JDK's hashed map reads keys under a lock. */
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("withoutLocks")
  void addLandsInPlaceWhenAKeyThatItReadsIsMovedMeanwhile(Setup setup) {
    int size = setup.many() / 2;
    for (int target : new int[] {-1, 10 * size}) {
      for (int priority = 11; priority < 10 * size; priority += 10 * (size / 3)) {
        int added = priority;
        for (int pause = 0; pause < 36; pause += 1 + pause / 12) {
          int read = pause;
          Leash.run(() -> addWhileAKeyMoves(setup, added, read, target));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void loopThatMovesTheNextKeyStillReturnsEveryOtherOnce(Setup setup) {
    for (int step = 0; step < 9; step++) {
      Set<Task> set = setup.set(Rule.SOUND);
      set.addAll(tasks(10, 1));
      List<Task> order = Leash.list(set, 10);
      Task moved = order.get(step + 1);
      List<Task> seen = new ArrayList<>();
      for (Task task : set) {
        assertTrue(seen.size() < 12, "the iteration goes on");
        seen.add(task);
        if (seen.size() == step + 1) {
          move(set, moved, 100);
        }
      }
      order.remove(moved);
      seen.removeIf(moved::equals);
      assertEquals(sortedNames(order), sortedNames(seen));
      setup.subject.check(set);
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void iterationReturnsEachKeyOnceAfterKeysChangeInPlace(Setup setup) {
    for (int size : new int[] {3, 10, setup.many()}) {
      List<Task> tasks = tasks(size, 10);
      Set<Task> set = setup.set(Rule.SOUND);
      set.addAll(tasks);
      scramble(tasks);
      Leash.run(() -> assertEquals(names(tasks), sortedNames(Leash.list(set, size))));
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void clearEmptiesAfterKeysChangeInPlace(Setup setup) {
    for (int size : new int[] {1, 3, 10, setup.many()}) {
      List<Task> tasks = tasks(size, 10);
      Map<Task, Integer> map = setup.map(Rule.SOUND);
      Set<Task> set = setup.set(Rule.SOUND);
      tasks.forEach(task -> map.put(task, task.name));
      set.addAll(tasks);
      scramble(tasks);
      Leash.run(map::clear);
      Leash.run(set::clear);
      assertEmpty(map.keySet());
      assertEmpty(set);
      Heap.assertHoldsOnly(map, List.of(), Task.class);
      Heap.assertHoldsOnly(set, List.of(), Task.class);
      Faults.forget();
      Leash.run(() -> set.addAll(tasks(size, 10)));
      assertEquals(size, set.size());
      setup.subject.check(set);
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void quietIterationReadsNoKey(Setup setup) {
    Map<Task, Integer> map = setup.map(Rule.SOUND);
    tasks(setup.many(), 10).forEach(task -> map.put(task, task.name));
    assertTraversalsReadNoKey(map);
  }

  /** The JDK's iterator holds a chain of removed nodes. */
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("ours")
  void idleIteratorHoldsNoMoreAsAWindowSlidesOn(Setup setup) {
    for (int direction : new int[] {1, -1}) {
      for (boolean isInTheMiddle : new boolean[] {false, true}) {
        assertIdleIteratorsStayLevel(setup, direction, isInTheMiddle);
      }
    }
  }

  /** The JDK's hashed map reads keys under a lock. */
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("withoutLocks")
  void conditionalUpdateIsNotMisledByAKeyThatHasLeftAndChanged(Setup setup) {
    for (int pause = 0; pause < 16; pause++) {
      Map<Task, Integer> map = setup.map(Rule.SOUND);
      Task leaving = new Task(0);
      map.put(leaving, 0);
      map.put(new Task(1), 1);
      int[] reads = {pause / 2};
      boolean isByValue = pause % 2 == 0;
      Task.whenRead(
          task -> {
            if (task == leaving && reads[0]-- == 0) {
              map.remove(leaving);
              leaving.priority = 1;
            }
          },
          () ->
              assertTrue(
                  isByValue ? map.replace(new Task(1), 1, 2) : map.replace(new Task(1), 2) == 1));
      assertEquals(2, map.get(new Task(1)));
    }
  }

  static void assertTraversalsReadNoKey(Map<Task, Integer> map) {
    int[] reads = {0};
    List<Object> seen = new ArrayList<>();
    Task.whenRead(
        task -> reads[0]++,
        () ->
            Leash.run(
                () -> {
                  seen.addAll(Leash.list(map.keySet(), map.size()));
                  seen.addAll(Leash.list(map.values(), map.size()));
                  seen.addAll(Leash.list(map.entrySet(), map.size()));
                  map.forEach((key, value) -> seen.add(key));
                }));
    assertEquals(4 * map.size(), seen.size());
    assertEquals(0, reads[0], "keys read");
  }

  static void assertEmpty(Collection<Task> tasks) {
    assertEquals(0, tasks.size());
    assertTrue(tasks.isEmpty());
    assertFalse(tasks.iterator().hasNext());
  }

  static List<Task> tasks(int count, int gap) {
    return IntStream.range(0, count)
        .mapToObj(index -> new Task(index * gap))
        .collect(Collectors.toList());
  }

  static List<Integer> names(List<Task> tasks) {
    return tasks.stream().map(task -> task.name).collect(Collectors.toList());
  }

  static List<Integer> sortedNames(List<Task> tasks) {
    return names(tasks).stream().sorted().collect(Collectors.toList());
  }

  static void move(Set<Task> set, Task task, int priority) {
    assertTrue(set.remove(task));
    task.priority = priority;
    assertTrue(set.add(task));
  }

  /** Changes every other task in place. */
  static void scramble(List<Task> tasks) {
    SplittableRandom random = new SplittableRandom(tasks.size());
    for (int index = tasks.size() / 2 % 2; index < tasks.size(); index += 2) {
      tasks.get(index).priority = random.nextInt(-20 * tasks.size(), 20 * tasks.size());
    }
  }

  private static void addWhileAKeyMoves(Setup setup, int priority, int pause, int target) {
    List<Task> tasks = tasks(setup.many() / 2, 10);
    Set<Task> set = setup.set(Rule.SOUND);
    set.addAll(tasks);
    Task added = new Task(priority);
    int[] reads = {0};
    Task.whenRead(
        task -> {
          if (task.name != priority && reads[0]++ == pause) {
            move(set, task, target);
          }
        },
        () -> assertTrue(set.add(added)));
    tasks.add(added);
    List<Task> found = Leash.list(set, tasks.size());
    if (!setup.isOrdered()) {
      found.sort(Rule.SOUND);
    }
    tasks.sort(Rule.SOUND);
    assertEquals(names(tasks), names(found));
    assertTrue(set.contains(added));
    setup.subject.check(set);
  }

  private static void assertIdleIteratorsStayLevel(Setup setup, int direction, boolean isInside) {
    int width = setup.many();
    Map<Task, Boolean> map = setup.map(Rule.SOUND);
    for (int index = 0; index < width; index++) {
      map.put(new Task(direction * index), true);
      if (isInside) {
        map.put(new Task(Integer.MIN_VALUE + index), true);
        map.put(new Task(Integer.MAX_VALUE - index), true);
      }
    }
    List<Iterator<Task>> idle = new ArrayList<>(List.of(map.keySet().iterator()));
    if (setup.isOrdered()) {
      idle.add(((NavigableMap<Task, Boolean>) map).descendingKeySet().iterator());
    }
    for (int step = 0; step < map.size() / 2; step++) {
      idle.forEach(Iterator::next);
    }
    int settled = Math.max(5 * width, 5_000);
    long before = 0;
    for (int oldest = 0; oldest <= settled + Effort.of(25 * width); oldest++) {
      map.put(new Task(direction * (oldest + width)), true);
      map.remove(new Task(direction * oldest));
      if (oldest == settled) {
        before = Heap.bytes(map, idle) - Heap.bytes(map);
      }
    }
    long growth = Heap.bytes(map, idle) - Heap.bytes(map) - before;
    String window = (direction > 0 ? "a rising" : "a falling") + (isInside ? " inner" : "");
    assertTrue(growth < 8_192, growth + " bytes more beside " + window + " window");
  }
}
