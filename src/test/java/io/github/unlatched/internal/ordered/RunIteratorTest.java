package io.github.unlatched.internal.ordered;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.PlantedFailure;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Task;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An iterator that steps by itself, amid removals and comparisons that throw. */
class RunIteratorTest {
  private static final int SIZE = 30;

  @Test
  void prefetchedEntryOutlastsTheClearingOfItsSlotAtAnyStep() {
    Steps.forEachStep(
        pause -> {
          NavigableMap<Task, Integer> map = filled();
          map.pollFirstEntry();
          List<Iterator<Task>> opened = new ArrayList<>();
          boolean wasReached =
              Steps.interrupt(
                  pause, map::pollFirstEntry, () -> opened.add(map.keySet().iterator()));
          map.pollFirstEntry();
          List<Task> seen = Leash.list(() -> opened.get(0), SIZE);
          List<Integer> names =
              seen.stream()
                  .map(task -> task.name)
                  .filter(name -> name > 2)
                  .collect(Collectors.toList());
          assertEquals(range(3, SIZE), names);
          return wasReached;
        });
  }

  @Test
  void secondRemoveAfterQuickStepsIsRefused() {
    NavigableMap<Task, Integer> map = filled();
    Iterator<Integer> values = map.values().iterator();
    IntStream.range(0, 3).forEach(count -> values.next());
    values.remove();
    assertThrows(IllegalStateException.class, values::remove);
    assertEquals(List.of(0, 1), List.copyOf(map.headMap(new Task(3)).values()));
    assertEquals(range(3, SIZE), Leash.list(() -> values, SIZE));
  }

  @Test
  void removeAfterAFailedStepTakesTheKeyLastReturned() {
    NavigableMap<Task, Integer> map = filled();
    Iterator<Integer> values = map.headMap(new Task(SIZE)).values().iterator();
    IntStream.range(0, 3).forEach(count -> values.next());
    map.remove(new Task(0));
    Consumer<Task> failure =
        task -> {
          throw new PlantedFailure();
        };
    assertThrows(PlantedFailure.class, () -> Task.whenRead(failure, values::next));
    values.remove();
    assertEquals(List.of(1), List.copyOf(map.headMap(new Task(3)).values()));
    assertEquals(range(3, SIZE), Leash.list(() -> values, SIZE));
  }

  @Test
  void keyThatLeavesAndIsSpoiledWhileTheEndOfTheRangeIsSoughtFailsNobody() {
    NavigableMap<Task, Integer> map = filled();
    NavigableMap<Task, Integer> head = map.headMap(new Task(SIZE), false);
    Task last = map.lastKey();
    List<Integer> seen = new ArrayList<>();
    Task.whenRead(
        task -> {
          if (task == last) {
            map.pollLastEntry();
            throw new PlantedFailure();
          }
        },
        () -> head.values().iterator().forEachRemaining(seen::add));
    assertEquals(range(0, SIZE - 1), seen);
  }

  private static NavigableMap<Task, Integer> filled() {
    NavigableMap<Task, Integer> map = new ConcurrentSkipTreeMap<>();
    range(0, SIZE).forEach(name -> map.put(new Task(name), name));
    return map;
  }

  private static List<Integer> range(int first, int end) {
    return IntStream.range(first, end).boxed().collect(Collectors.toList());
  }

  @Test
  void stepThatRunsOutOfMemoryOnALeafThatIsBeingPolledLosesNoKey() {
    Sabotage.forEachChance(
        chance -> {
          NavigableSet<Integer> set = new ConcurrentSkipTreeSet<>();
          IntStream.range(0, 30).forEach(set::add);
          Iterator<Integer> keys = set.iterator();
          List<Integer> seen = new ArrayList<>();
          IntStream.range(0, 5).forEach(count -> seen.add(keys.next()));
          set.pollFirst();
          Sabotage.Outcome outcome =
              Sabotage.NO_MEMORY.strike(chance, false, () -> seen.add(keys.next()));
          keys.forEachRemaining(seen::add);
          assertArrayEquals(IntStream.range(0, 30).boxed().toArray(), seen.toArray());
          return outcome;
        });
  }
}
