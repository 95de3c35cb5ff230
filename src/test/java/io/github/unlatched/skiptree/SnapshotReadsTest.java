package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Value;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a snapshot shows and holds once its tree has moved on. */
class SnapshotReadsTest {
  @Test
  void snapshotOfAMapAnswersAsACopyDoes() {
    ConcurrentSkipTreeMap<Integer, Integer> map =
        new ConcurrentSkipTreeMap<>(Comparator.reverseOrder());
    for (Map<Integer, Integer> entries : List.of(Map.<Integer, Integer>of(), Map.of(1, 2, 3, 4))) {
      map.putAll(entries);
      NavigableMap<Integer, Integer> copy = new TreeMap<>(map);
      try (MapSnapshot<Integer, Integer> seen = map.snapshot()) {
        map.clear();
        IntStream.range(0, 5).forEach(key -> assertEquals(answers(copy, key), answers(seen, key)));
      }
    }
  }

  @Test
  void snapshotOfASetAnswersAsACopyDoesUntilItIsClosed() {
    ConcurrentSkipTreeSet<Integer> set = new ConcurrentSkipTreeSet<>(Comparator.reverseOrder());
    for (List<Integer> elements : List.of(List.<Integer>of(), List.of(1, 3))) {
      set.addAll(elements);
      NavigableSet<Integer> copy = new TreeSet<>(set);
      SetSnapshot<Integer> seen = set.snapshot();
      set.clear();
      IntStream.range(0, 5).forEach(key -> assertEquals(answers(copy, key), answers(seen, key)));
      seen.close();
      assertThrows(IllegalStateException.class, seen::descendingSet);
    }
  }

  /** The others replace the very page that the stalled one put in, and save many more. */
  @Test
  void snapshotIsWholeAtWhicheverStepOthersOvertakeAWriter() {
    for (int first : new int[] {0, 8}) {
      boolean wasReached = true;
      for (int step = 0; wasReached; step++) {
        ConcurrentSkipTreeMap<Integer, Object> map = filled(2, 600);
        try (MapSnapshot<Integer, Object> seen = map.snapshot()) {
          Runnable others =
              () -> {
                map.tailMap(first).replaceAll((key, value) -> "newer");
                assertEquals("old", seen.get(0));
              };
          wasReached = Steps.interrupt(step, others, () -> map.put(0, "new"));
          assertEquals(Collections.nCopies(600, "old"), List.copyOf(seen.values()));
        }
      }
    }
  }

  @Test
  void snapshotHoldsNoEntryThatWasAppendedAfterIt() {
    for (int size = 1; size < 40; size++) {
      ConcurrentSkipTreeMap<Integer, Object> map = filled(16, size);
      try (MapSnapshot<Integer, Object> seen = map.snapshot()) {
        map.put(size, new Value(size));
        map.clear();
        Heap.assertHoldsOnly(seen, List.of(), Value.class);
      }
    }
  }

  private static ConcurrentSkipTreeMap<Integer, Object> filled(int nodeSize, int size) {
    ConcurrentSkipTreeMap<Integer, Object> map = Trees.map(null, nodeSize);
    IntStream.range(0, size).forEach(key -> map.put(key, "old"));
    return map;
  }

  private static List<Object> answers(NavigableMap<Integer, Integer> map, int key) {
    return Arrays.asList(
        map.isEmpty(),
        map.comparator(),
        map.containsValue(key),
        map.lastEntry(),
        map.floorEntry(key),
        map.floorKey(key),
        map.ceilingEntry(key),
        map.higherKey(key));
  }

  private static List<Object> answers(NavigableSet<Integer> set, int key) {
    return Arrays.asList(
        set.size(),
        set.isEmpty(),
        set.comparator(),
        set.contains(key),
        set.lower(key),
        set.floor(key),
        set.ceiling(key),
        set.higher(key));
  }
}
