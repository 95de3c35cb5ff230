package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Rule;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A call stops at each of its steps in turn, while others make the map many times as large. */
@Tag("slow")
public abstract class UpheavalSuite {
  private static final int CROWD = 32;

  private final Subject subject;

  protected UpheavalSuite(Subject subject) {
    this.subject = subject;
  }

  /** The removal may have judged a node sparse, and be about to fold or join it. */
  @ParameterizedTest
  @EnumSource
  void removalLosesNoneOfACrowdThatArrivesMeanwhile(Family family) {
    for (int nodeSize : new int[] {2, 5}) {
      for (int left = 0; left < 6; left++) {
        int victim = left;
        Steps.forEachStep(
            stop -> {
              Map<String, Integer> map = subject.map(KeyEncoding.forStrings(), nodeSize);
              family.put(map, 0, 6);
              IntStream.range(victim + 1, 6).forEach(id -> map.remove(family.key(id)));
              Map<String, Integer> expected = new HashMap<>();
              family.put(expected, 0, victim);
              family.put(expected, 6, CROWD);
              boolean hasStopped =
                  Steps.interrupt(
                      stop, () -> family.put(map, 6, CROWD), () -> map.remove(family.key(victim)));
              assertTrue(!hasStopped || expected.equals(map), () -> "stop " + stop + ": " + map);
              subject.check(map);
              return hasStopped;
            });
      }
    }
  }

  /** The count lags behind an insertion, and so can be 0 while a key is present. */
  @Test
  void removeAllRemovesAKeyWhileTheCountLags() {
    Steps.forEachStep(
        stop -> {
          Map<String, Integer> map = subject.map(KeyEncoding.forStrings(), Subject.REAL);
          map.put("steady", 1);
          Runnable removals =
              () -> {
                map.remove("new");
                assertTrue(map.keySet().removeAll(List.of("steady")));
              };
          return Steps.interrupt(stop, removals, () -> map.put("new", 2));
        });
  }

  /** The leaf after the iterator's has changed, so it renews its witnesses at some step. */
  @Test
  void iteratorRepeatsNoSteadyKeyWheneverItsOwnMovesBack() {
    for (int moved = 3; moved < 12; moved++) {
      int own = moved;
      Steps.forEachStep(
          stop -> {
            Set<Task> set = subject.set(Rule.SOUND, 5);
            List<Task> tasks = HabitSuite.tasks(20, 10);
            set.addAll(tasks);
            List<Task> seen = new ArrayList<>();
            Iterator<Task> iterator = set.iterator();
            IntStream.range(1, own).forEach(step -> seen.add(iterator.next()));
            set.add(new Task(10 * own + 15));
            Task task = tasks.remove(own);
            Runnable move = () -> HabitSuite.move(set, task, task.name - 25);
            boolean hasStopped = Steps.interrupt(stop, move, () -> seen.add(iterator.next()));
            iterator.forEachRemaining(seen::add);
            seen.removeIf(other -> other == task || other.name % 10 != 0);
            assertEquals(HabitSuite.names(tasks), HabitSuite.sortedNames(seen));
            return hasStopped;
          });
    }
  }

  @ParameterizedTest
  @EnumSource
  void iteratorReturnsSteadyKeysOnceWhileACrowdArrives(Family family) {
    Steps.forEachStep(
        stop -> {
          Map<String, Integer> map = subject.map(KeyEncoding.forStrings(), 2);
          family.put(map, 0, 8);
          List<Integer> seen = new ArrayList<>();
          boolean hasStopped =
              Steps.interrupt(
                  stop, () -> family.put(map, 8, CROWD), () -> map.values().forEach(seen::add));
          seen.removeIf(id -> id >= 8);
          seen.sort(null);
          assertEquals(List.of(0, 1, 2, 3, 4, 5, 6, 7), seen, "stop " + stop);
          return hasStopped;
        });
  }

  enum Family {
    SHORT("", "a", "b"),
    ONE_HASH("", "Aa", "BB"),
    LONG_STEM("x".repeat(80), "a", "b");

    private final String stem;
    private final String[] digits;

    Family(String stem, String... digits) {
      this.stem = stem;
      this.digits = digits;
    }

    String key(int id) {
      StringBuilder key = new StringBuilder(stem);
      for (int bit = 1; bit < CROWD; bit *= 2) {
        key.append(digits[id / bit % 2]);
      }
      return key.toString();
    }

    void put(Map<String, Integer> map, int first, int end) {
      IntStream.range(first, end).forEach(id -> map.put(key(id), id));
    }
  }
}
