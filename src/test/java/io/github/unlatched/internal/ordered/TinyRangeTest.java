package io.github.unlatched.internal.ordered;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ranges of a tree that has no nodes, and so opens its cursors by itself. */
class TinyRangeTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyRangeHasItsKeysInBothDirections(boolean isMap) {
    for (int size = 0; size <= 8; size++) {
      NavigableSet<Key> actual = isMap ? oddMap(size).navigableKeySet() : oddSet(size);
      NavigableSet<Key> expected = new TreeSet<>(oddSet(size));
      for (int low = 0; low <= 2 * size; low++) {
        for (int ends = 0; ends < 4; ends++) {
          Key from = new Key(low);
          boolean hasFrom = ends < 2;
          boolean hasTo = ends % 2 == 0;
          assertAlike(expected.tailSet(from, hasFrom), actual.tailSet(from, hasFrom));
          assertAlike(expected.headSet(from, hasTo), actual.headSet(from, hasTo));
          for (int high = low; high <= 2 * size; high++) {
            Key to = new Key(high);
            assertAlike(
                expected.subSet(from, hasFrom, to, hasTo), actual.subSet(from, hasFrom, to, hasTo));
          }
        }
      }
    }
  }

  @Test
  void anEmptyRangeCostsOneSearchAndOneMoreComparison() {
    NavigableSet<Key> set = oddSet(7);
    for (int id = 0; id <= 14; id += 2) {
      NavigableSet<Key> gap = set.subSet(new Key(id), true, new Key(id), true);
      assertTrue(Key.uses(gap::iterator) <= 4);
      assertTrue(Key.uses(gap::descendingIterator) <= 4);
    }
  }

  @Test
  void iteratorOfAnEmptyRangeLeavesNothingInTheSharedCursor() {
    NavigableMap<Key, String> subclass = new ConcurrentSkipTreeMap<>() {};
    subclass.put(new Key(1), "");
    Iterator<Key> none = subclass.headMap(new Key(0)).keySet().iterator();
    assertFalse(none.hasNext());
    assertThrows(NoSuchElementException.class, none::next);
    assertThrows(IllegalStateException.class, none::remove);
    assertNull(RunCursor.ended().subclass);
  }

  @Test
  void boundThatCannotBeComparedFailsItsCaller() {
    NavigableSet<Object> set = new ConcurrentSkipTreeSet<>(List.of(1, 2));
    assertThrows(ClassCastException.class, () -> set.tailSet("1").iterator());
    assertThrows(ClassCastException.class, () -> set.headSet("1").iterator());
  }

  /** Whether the key then misleads a comparison or fails it, the cursor must look again. */
  @ParameterizedTest
  @ValueSource(ints = {100, -100, Integer.MIN_VALUE})
  void keyThatLeavesAndChangesWhileACursorOpensHidesNoOther(int newId) {
    for (int index = 0; index < 5; index++) {
      int leaving = index;
      Steps.forEachStep(
          step -> {
            NavigableSet<Key> set = new ConcurrentSkipTreeSet<>(TinyRangeTest::compareUnspoiled);
            List<Key> steady = new ArrayList<>(oddSet(5));
            set.addAll(steady);
            Key key = steady.remove(leaving);
            Runnable change =
                () -> {
                  set.remove(key);
                  key.id = newId;
                };
            NavigableSet<Key> range = set.subSet(new Key(0), true, new Key(50), true);
            List<Iterator<Key>> opened = new ArrayList<>();
            boolean hasStopped = Steps.interrupt(step, change, () -> opened.add(range.iterator()));
            List<Key> seen = new ArrayList<>();
            opened.get(0).forEachRemaining(seen::add);
            seen.removeIf(other -> other == key);
            assertEquals(steady, seen, "step " + step);
            return hasStopped;
          });
    }
  }

  @Test
  void cursorOpensWheneverTheTreeGrows() {
    Steps.forEachStep(
        step -> {
          NavigableSet<Key> set = oddSet(8);
          NavigableSet<Key> range = set.subSet(new Key(2), true, new Key(6), true);
          List<Key> seen = new ArrayList<>();
          boolean hasStopped =
              Steps.interrupt(step, () -> set.add(new Key(0)), () -> range.forEach(seen::add));
          assertEquals(List.of(new Key(3), new Key(5)), seen, "step " + step);
          return hasStopped;
        });
  }

  private static int compareUnspoiled(Key left, Key right) {
    if (left.id == Integer.MIN_VALUE || right.id == Integer.MIN_VALUE) {
      throw new IllegalStateException("spoiled");
    }
    return left.compareTo(right);
  }

  private static void assertAlike(NavigableSet<Key> expected, NavigableSet<Key> actual) {
    assertEquals(expected.isEmpty(), actual.isEmpty());
    assertEquals(expected.size(), actual.size());
    assertEquals(List.copyOf(expected), Leash.list(actual, 8));
    assertEquals(List.copyOf(expected.descendingSet()), Leash.list(actual.descendingSet(), 8));
  }

  private static NavigableSet<Key> oddSet(int size) {
    NavigableSet<Key> set = new ConcurrentSkipTreeSet<>();
    forOddIds(size, id -> set.add(new Key(id)));
    return set;
  }

  private static NavigableMap<Key, String> oddMap(int size) {
    NavigableMap<Key, String> map = new ConcurrentSkipTreeMap<>();
    forOddIds(size, id -> map.put(new Key(id), ""));
    return map;
  }

  private static void forOddIds(int count, IntConsumer action) {
    for (int id = 1; id < 2 * count; id += 2) {
      action.accept(id);
    }
  }
}
