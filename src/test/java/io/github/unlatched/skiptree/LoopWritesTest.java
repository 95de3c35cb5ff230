package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Rule;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Task;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The writes that a loop makes at its own place. */
class LoopWritesTest {
  /** No search can tell these entries apart, so only the slot says which one is meant. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void replaceAllReachesEachEntryOfAKeyThatIsHeldManyTimes(int nodeSize) {
    for (boolean descends : new boolean[] {false, true}) {
      NavigableMap<Task, Integer> map = oneKeyManyTimes(nodeSize);
      List<Integer> expected =
          map.values().stream().map(value -> value + 100).collect(Collectors.toList());
      (descends ? map.descendingMap() : map).replaceAll((task, value) -> value + 100);
      assertEquals(expected, new ArrayList<>(map.values()));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, Subject.REAL})
  void loopsRemoveNothingUnderAComparatorThatIsNeverZero(int nodeSize) {
    Map<Task, Integer> map = oneKeyManyTimes(nodeSize);
    assertFalse(map.values().removeIf(value -> true));
    for (Iterator<Task> tasks = map.keySet().iterator(); tasks.hasNext(); tasks.remove()) {
      tasks.next();
    }
    assertEquals(20, map.size());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, Subject.REAL})
  void iteratorRemovesItsKeyWheneverItsLeafChanges(int nodeSize) {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      Map<Integer, Integer> map = evenKeys(nodeSize, 4);
      Iterator<Integer> keys = map.keySet().iterator();
      keys.next();
      hasStopped = Steps.interrupt(stop, () -> map.put(-1, -1), keys::remove);
      assertFalse(map.containsKey(0), "stop " + stop);
    }
  }

  /** The JDK's loop goes on from the removed node, whose link is older than the new key. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void forEachThatRemovesItsKeyGoesOnToTheOneThatFollowed(int nodeSize) {
    Map<Integer, Integer> map = evenKeys(nodeSize, 12);
    assertEquals(raiseEvenKeys(new ConcurrentSkipListMap<>(map)), raiseEvenKeys(map));
  }

  private static List<Integer> raiseEvenKeys(Map<Integer, Integer> map) {
    List<Integer> seen = new ArrayList<>();
    map.forEach(
        (key, value) -> {
          seen.add(key);
          if (key % 2 == 0) {
            map.remove(key);
            map.put(key + 1, value);
          }
        });
    return seen;
  }

  private static Map<Integer, Integer> evenKeys(int nodeSize, int size) {
    Map<Integer, Integer> map = SkipTreeSubject.INSTANCE.map(KeyEncoding.forIntegers(), nodeSize);
    IntStream.range(0, size).forEach(index -> map.put(2 * index, index));
    return map;
  }

  private static NavigableMap<Task, Integer> oneKeyManyTimes(int nodeSize) {
    NavigableMap<Task, Integer> map = SkipTreeSubject.INSTANCE.map(Rule.TIES_LAST, nodeSize);
    Task task = new Task(0, Rule.TIES_LAST);
    IntStream.range(0, 20).forEach(value -> map.put(task, value));
    return map;
  }
}
