package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Faults;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.PlantedFailure;
import io.github.unlatched.testing.Rule;
import io.github.unlatched.testing.Setup;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The habits that only an ordered collection meets. */
public abstract class OrderedHabitSuite extends HabitSuite {
  /** Orders integers as its own bytes do, but leaves those bytes signed. */
  protected static final KeyEncoding<Integer> SIGNED_BYTES =
      new KeyEncoding<>() {
        @Override
        public int length(Integer key) {
          return Integer.BYTES;
        }

        @Override
        public int byteAt(Integer key, int index) {
          return (byte) (key >> (24 - 8 * index));
        }
      };

  private static final List<Rule> NEVER_ZERO = List.of(Rule.TIES_FIRST, Rule.TIES_LAST);

  protected OrderedHabitSuite(List<Setup> setups) {
    super(setups);
  }

  @ParameterizedTest
  @MethodSource("setups")
  void loopMeetsTheNextKeyAgainWhereItMovedIt(Setup setup) {
    List<Task> tasks = tasks(10, 1);
    Set<Task> set = setup.set(Rule.SOUND);
    set.addAll(tasks);
    List<Task> seen = new ArrayList<>();
    for (Task task : set) {
      assertTrue(seen.size() < 20, "the iteration goes on");
      seen.add(task);
      if (task.name == 2) {
        move(set, tasks.get(3), 100);
      }
    }
    assertEquals(List.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 3), names(seen));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void forEachRepeatsNoSteadyKeyAfterHundredsOfRemovalsAndOneMove(Setup setup) {
    List<Task> tasks = tasks(20, 10);
    Map<Task, Integer> map = setup.map(Rule.SOUND);
    tasks.forEach(task -> map.put(task, 0));
    List<Task> seen = new ArrayList<>();
    map.forEach(
        (task, value) -> {
          seen.add(task);
          if (seen.size() == 11) {
            for (int round = 0; round < 300; round++) {
              map.put(new Task(185), 0);
              map.remove(new Task(185));
            }
            map.remove(tasks.get(11));
            map.remove(tasks.get(15));
            tasks.get(15).priority = 25;
            map.put(tasks.get(15), 0);
          } else if (seen.size() > 11) {
            map.replace(tasks.get(19), seen.size());
          }
        });
    seen.removeIf(task -> task.name == 110 || task.name == 150);
    tasks.removeIf(task -> task.name == 110 || task.name == 150);
    assertEquals(names(tasks), names(seen));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void iterationIsInOrderUnderAComparatorThatIsNeverZero(Setup setup) {
    for (Rule rule : NEVER_ZERO) {
      for (int size : new int[] {3, setup.many()}) {
        Leash.run(
            () ->
                assertEquals(
                    names(tasks(size, 1)), names(Leash.list(rising(setup, rule, size), size))));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void pollingDrainsUnderAComparatorThatIsNeverZero(Setup setup) {
    for (Rule rule : NEVER_ZERO) {
      for (int size : new int[] {100, setup.many()}) {
        Leash.run(
            () -> assertEquals(names(tasks(size, 1)), names(drain(rising(setup, rule, size)))));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void pollingDrainsAfterKeysChangeInPlace(Setup setup) {
    List<Task> tasks = tasks(setup.many(), 10);
    NavigableSet<Task> set = (NavigableSet<Task>) setup.set(Rule.SOUND);
    set.addAll(tasks);
    scramble(tasks);
    Leash.run(() -> assertEquals(names(tasks), sortedNames(drain(set))));
    Faults.forget();
  }

  @ParameterizedTest
  @MethodSource("setups")
  void iterationTakesThreeStepsAfterOneOfThreeArraysIsRaisedInPlace(Setup setup) {
    for (int length : new int[] {1, 20}) {
      for (int raised = 0; raised < 2; raised++) {
        Map<byte[], Integer> map = setup.subject.map(KeyEncoding.forBytes(), setup.nodeSize);
        byte[][] keys = new byte[3][length];
        for (int index = 0; index < keys.length; index++) {
          keys[index][length - 1] = (byte) index;
          map.put(keys[index], index);
        }
        keys[raised][0] = 3;
        Leash.run(() -> assertEquals(List.of(0, 1, 2), Leash.list(map.values(), 3)));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void shortCircuitingStreamSkipsAKeyRemovedJustAhead(Setup setup) {
    for (int size : new int[] {6, setup.many()}) {
      Map<Task, Integer> map = setup.map(Rule.SOUND);
      tasks(size, 1).forEach(task -> map.put(task, task.name));
      Leash.run(
          () ->
              map.keySet().stream()
                  .limit(size + 94L)
                  .forEach(task -> map.remove(new Task(task.priority + 1))));
      assertEquals(names(tasks(size / 2, 2)), Leash.list(map.values(), size));
    }
  }

  /** The JDK's searches for each key. */
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("ours")
  void quietDescendingIterationReadsNoKey(Setup setup) {
    NavigableMap<Task, Integer> map = (NavigableMap<Task, Integer>) setup.<Integer>map(Rule.SOUND);
    tasks(setup.many(), 10).forEach(task -> map.put(task, task.name));
    assertTraversalsReadNoKey(map.descendingMap());
  }

  @ParameterizedTest
  @MethodSource("setups")
  void putsStayCheapOrThrowWhenStoredKeysThrow(Setup setup) {
    assertPutsStayCheapOrThrow(setup, Rule.SOUND, task -> task.name == 0);
    assertPutsStayCheapOrThrow(setup, Rule.SOUND, task -> task.name % 2_000 == 1_000);
  }

  @ParameterizedTest
  @MethodSource("setups")
  void putsStayCheapOrThrowWhenComparisonsDefyTheBytes(Setup setup) {
    assertPutsStayCheapOrThrow(setup, Rule.REVERSED, task -> false);
  }

  private static NavigableSet<Task> rising(Setup setup, Rule rule, int size) {
    NavigableSet<Task> set = (NavigableSet<Task>) setup.set(rule);
    for (int priority = 0; priority < size; priority++) {
      assertTrue(set.add(new Task(priority, rule)));
    }
    return set;
  }

  private static List<Task> drain(NavigableSet<Task> set) {
    List<Task> polled = new ArrayList<>();
    for (int left = set.size(); left > 0; left--) {
      Task first = set.pollFirst();
      assertNotNull(first, "polling stops short");
      polled.add(first);
    }
    assertNull(set.pollFirst());
    assertEmpty(set);
    return polled;
  }

  /** Fills a sound map and a troubled one alike. The rotten keys go in first, and throw later. */
  private static void assertPutsStayCheapOrThrow(Setup setup, Rule rule, Predicate<Task> rots) {
    List<Task> tasks = tasks(Effort.of(8_000), 1);
    Collections.shuffle(tasks, new Random(1));
    Meter sound = new Meter(setup.map(Rule.SOUND), task -> false);
    Meter troubled = new Meter(setup.map(rule), rots);
    Map<Boolean, List<Task>> parts = tasks.stream().collect(Collectors.partitioningBy(rots));
    parts.get(true).forEach(task -> troubled.map.put(new Task(task.name, rule), true));
    int puts = 0;
    for (Task task : parts.get(false)) {
      sound.put(task);
      troubled.put(new Task(task.name, rule));
      if (++puts % 1_000 == 0) {
        String at = " in the thousand puts up to " + puts;
        assertTrue(
            troubled.steps <= 8 * sound.steps, troubled.steps / sound.steps + "x steps" + at);
        assertTrue(
            troubled.bytes <= 8 * sound.bytes, troubled.bytes / sound.bytes + "x bytes" + at);
        sound.reset();
        troubled.reset();
      }
    }
    assertEquals(parts.get(true).size() + troubled.accepted, troubled.map.size());
    Faults.forget();
  }

  /**
   * Adds up the cost of the puts that return. Allocation shows the copying of an oversized node.
   */
  private static final class Meter {
    final Map<Task, Boolean> map;
    final Predicate<Task> rots;
    int accepted;
    long steps;
    long bytes;
    private int taken;

    Meter(Map<Task, Boolean> map, Predicate<Task> rots) {
      this.map = map;
      this.rots = rots;
    }

    void put(Task task) {
      taken = 0;
      long before = Heap.allocated();
      try {
        Task.whenRead(this::read, () -> Steps.watch(isCas -> step(), () -> map.put(task, true)));
      } catch (PlantedFailure | IllegalArgumentException | IllegalStateException refused) {
        return;
      }
      accepted++;
      steps += taken;
      bytes += Heap.allocated() - before;
    }

    void reset() {
      steps = 0;
      bytes = 0;
    }

    private void read(Task task) {
      step();
      if (rots.test(task)) {
        throw new PlantedFailure();
      }
    }

    private void step() {
      assertTrue(++taken < 5_000_000, "a put does not end");
    }
  }
}
