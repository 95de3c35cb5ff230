package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.testing.Rule;
import io.github.unlatched.testing.Setup;
import io.github.unlatched.testing.Task;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What programs do that {@code ConcurrentHashMap} forgives. */
public abstract class HashedHabitSuite extends HabitSuite {
  protected HashedHabitSuite(List<Setup> setups) {
    super(setups);
  }

  @ParameterizedTest
  @MethodSource("setups")
  void hashedIteratorHandsOutTheLatestValue(Setup setup) {
    Map<Task, Integer> map = setup.map(Rule.SOUND);
    List<Task> tasks = tasks(20, 1);
    tasks.forEach(task -> map.put(task, 0));
    int steps = 0;
    for (int value : map.values()) {
      assertEquals(steps++, value);
      tasks.forEach(task -> map.merge(task, 1, Integer::sum));
    }
    assertEquals(20, steps);
  }

  @ParameterizedTest
  @MethodSource("setups")
  void hashedViewsForEachSkipsWhatItsActionRemoved(Setup setup) {
    Map<Task, Integer> map = setup.map(Rule.SOUND);
    Set<Task> set = setup.set(Rule.SOUND);
    for (Collection<?> view : List.of(map.keySet(), map.values(), map.entrySet(), set)) {
      tasks(2, 3).forEach(task -> map.put(task, 0));
      set.addAll(map.keySet());
      int[] runs = {0};
      view.forEach(
          element -> {
            runs[0]++;
            view.clear();
          });
      assertEquals(1, runs[0]);
    }
  }
}
