package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Faults;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Rule;
import io.github.unlatched.testing.Setup;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Task;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Drives a map and its counterpart through the same seeded habits, and compares what the contract
 * promises. The counterpart goes first and meets the same checks, so that none asks too much.
 * {@code -Dhabits=N} tries more seeds.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class DifferentialSuite {
  private static final int SEEDS = Effort.of("habits", 160);

  private final List<Setup> setups;

  protected DifferentialSuite(List<Setup> setups) {
    this.setups = setups;
  }

  List<Setup> setups() {
    return setups;
  }

  @ParameterizedTest
  @MethodSource("setups")
  void loopThatEditsOneKeyAStepMeetsWhatTheCounterpartsDoes(Setup setup) {
    forEachSeed(setup, SEEDS, seed -> compareLoops(setup, seed, 1));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void loopThatEditsManyKeysAStepMeetsTheRestOnce(Setup setup) {
    forEachSeed(setup, SEEDS / 2, seed -> compareLoops(setup, seed, 2 + seed % 4));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void editsInAnOwnersReadObjectStand(Setup setup) {
    forEachSeed(
        setup,
        SEEDS / 8,
        seed -> {
          LoopScript script = new LoopScript(setup, new SplittableRandom(seed), 1);
          Map<Task, Task> expected = new Owner(setup.counterpart(), script).copy().map;
          Map<Task, Task> actual = new Owner(setup, script).copy().map;
          assertSameTasks(setup, expected, actual);
        });
  }

  @ParameterizedTest
  @MethodSource("setups")
  void noEntryIsLostWhenKeysChangeInPlace(Setup setup) {
    forEachSeed(setup, SEEDS / 2, seed -> bendBoth(setup, seed, Rule.SOUND, true));
  }

  /** A hashed map meets the rule as the {@code compareTo} of keys that collide. */
  @ParameterizedTest
  @MethodSource("setups")
  void noEntryIsLostUnderAnUnrulyOrder(Setup setup) {
    Rule[] rules = {Rule.TIES_FIRST, Rule.TIES_LAST, Rule.SUBTRACTION, Rule.CONTRADICTORY};
    forEachSeed(setup, SEEDS / 2, seed -> bendBoth(setup, seed, rules[seed % 4], seed % 5 == 4));
  }

  private static void forEachSeed(Setup setup, int seeds, IntConsumer trial) {
    int count = Effort.of(setup.nodeSize == Subject.REAL ? seeds / 2 : seeds);
    for (int seed = 0; seed < count; seed++) {
      int current = seed;
      try {
        Leash.run(() -> trial.accept(current));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
      }
    }
  }

  private static void compareLoops(Setup setup, int seed, int editsPerStep) {
    LoopScript script = new LoopScript(setup, new SplittableRandom(seed), editsPerStep);
    Map<Task, Task> expected = script.fill(setup.counterpart());
    List<Integer> expectedVisits = null;
    if (script.descends) { // The JDK goes down by searching for the last key, even a changed one.
      script.edits().forEach(edit -> edit.apply(expected));
    } else {
      expectedVisits = script.play(expected);
      script.assertSteadyKeysMetOnce(expectedVisits, setup.isOrdered());
    }
    Map<Task, Task> actual = script.fill(setup);
    List<Integer> visits = script.play(actual);
    script.assertSteadyKeysMetOnce(visits, setup.isOrdered());
    if (script.fixesVisits(setup)) {
      assertEquals(expectedVisits, visits, "the visits of " + script);
    }
    assertSameTasks(setup, expected, actual);
  }

  private static void assertSameTasks(
      Setup setup, Map<Task, Task> expected, Map<Task, Task> actual) {
    assertEquals(contents(setup, expected), contents(setup, actual));
    assertEquals(expected.size(), actual.size());
    assertTrue(actual.keySet().containsAll(expected.keySet()), "a key cannot be found");
    setup.subject.check(actual);
  }

  private static List<String> contents(Setup setup, Map<Task, Task> map) {
    List<Task> tasks = Leash.list(map.keySet(), map.size());
    if (!setup.isOrdered()) {
      tasks.sort(Rule.SOUND);
    }
    return tasks.stream().map(Task::toString).collect(Collectors.toList());
  }

  private static void bendBoth(Setup setup, int seed, Rule rule, boolean changesKeys) {
    int calls = 1 + new SplittableRandom(seed).nextInt(seed % 3 == 0 ? 20 : 2 * setup.many());
    for (Setup side : List.of(setup.counterpart(), setup)) {
      Ledger ledger = new Ledger(side, rule, new SplittableRandom(seed));
      for (int call = 0; call < calls; call++) {
        ledger.anyCall(changesKeys);
      }
      ledger.assertWhole();
      ledger.empty();
    }
    Faults.forget();
  }

  /** Lookups may miss, so this follows the entries by what the map's own calls return. */
  private static final class Ledger {
    final Setup setup;
    final Rule rule;
    final SplittableRandom random;
    final Map<Task, Integer> map;
    final List<Task> tasks = new ArrayList<>();
    final Set<Integer> values = new TreeSet<>();
    final int spread;

    Ledger(Setup setup, Rule rule, SplittableRandom random) {
      this.setup = setup;
      this.rule = rule;
      this.random = random;
      map = setup.map(rule);
      spread = rule == Rule.SUBTRACTION ? Integer.MAX_VALUE : 8 << random.nextInt(12);
    }

    void anyCall(boolean changesKeys) {
      int choice = random.nextInt(20);
      if (choice < 12 || tasks.isEmpty()) {
        put(new Task(random.nextInt(-spread, spread), rule));
        return;
      }
      Task known = tasks.get(random.nextInt(tasks.size()));
      if (choice < 15) {
        strikeOff(map.remove(known));
      } else if (choice < 17 && changesKeys) {
        known.priority = random.nextInt(-spread, spread);
      } else if (choice < 18 || !setup.isOrdered()) {
        assertPresent(map.get(known));
      } else {
        navigate((NavigableMap<Task, Integer>) map, known);
      }
      assertEquals(values.size(), map.size(), "size");
    }

    void put(Task task) {
      int value = tasks.size();
      tasks.add(task);
      try {
        strikeOff(map.put(task, value));
        values.add(value);
      } catch (IllegalArgumentException | IllegalStateException refused) {
        if (!setup.isEncoded() || !rule.defiesItsBytes()) {
          throw refused;
        }
      }
    }

    void navigate(NavigableMap<Task, Integer> sorted, Task probe) {
      switch (random.nextInt(6)) {
        case 0:
          strikeOff(valueOf(sorted.pollFirstEntry()));
          break;
        case 1:
          strikeOff(valueOf(sorted.pollLastEntry()));
          break;
        case 2:
          assertPresent(valueOf(sorted.floorEntry(probe)));
          break;
        case 3:
          assertPresent(valueOf(sorted.higherEntry(probe)));
          break;
        case 4:
          peek(sorted.tailMap(probe, true).values().iterator());
          break;
        default:
          peek(sorted.descendingMap().values().iterator());
      }
    }

    void peek(Iterator<Integer> found) {
      for (int step = 0; step < 10 && found.hasNext(); step++) {
        assertPresent(found.next());
      }
    }

    void assertWhole() {
      List<Integer> iterated = Leash.list(map.values(), values.size());
      List<Integer> visited = new ArrayList<>();
      map.forEach((task, value) -> visited.add(value));
      for (List<Integer> found : List.of(iterated, visited)) {
        found.sort(null);
        assertEquals(new ArrayList<>(values), found, "the entries under " + rule);
      }
      assertEquals(values.size(), map.size(), "size");
      if (setup.isOrdered() && !setup.isCounterpart()) { // The JDK's can go round for ever.
        ((NavigableMap<Task, Integer>) map)
            .descendingMap()
            .forEach((task, value) -> assertPresent(value));
      }
    }

    void empty() {
      if (setup.isOrdered() && random.nextBoolean()) {
        NavigableMap<Task, Integer> sorted = (NavigableMap<Task, Integer>) map;
        while (!values.isEmpty()) {
          Integer polled = valueOf(sorted.pollFirstEntry());
          assertNotNull(polled, "polling stops short");
          strikeOff(polled);
        }
        assertNull(sorted.pollFirstEntry());
      } else {
        map.clear();
      }
      HabitSuite.assertEmpty(map.keySet());
    }

    void strikeOff(Integer value) {
      assertTrue(value == null || values.remove(value), "an entry was given up twice");
    }

    void assertPresent(Integer value) {
      assertTrue(value == null || values.contains(value), "a removed entry was found");
    }

    static Integer valueOf(Map.Entry<Task, Integer> entry) {
      return entry == null ? null : entry.getValue();
    }
  }

  /** Brings its map up to date as it is read. */
  @SuppressWarnings("serial") // The map and the list are serializable.
  private static final class Owner implements Serializable {
    private static final long serialVersionUID = 1;

    final Map<Task, Task> map;
    final List<LoopScript.Edit> edits;

    Owner(Setup setup, LoopScript script) {
      map = script.fill(setup);
      edits = script.edits();
    }

    Owner copy() {
      try {
        return Streams.copy(this);
      } catch (IOException | ClassNotFoundException e) {
        throw new AssertionError(e);
      }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      edits.forEach(edit -> edit.apply(map));
      if (map instanceof NavigableMap && !map.isEmpty()) {
        Task first = ((NavigableMap<Task, Task>) map).pollFirstEntry().getKey();
        first.priority = Integer.MAX_VALUE;
        map.put(first, first);
      }
    }
  }
}
