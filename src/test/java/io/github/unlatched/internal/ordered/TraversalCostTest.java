package io.github.unlatched.internal.ordered;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Steps;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a quiet traversal allocates and writes. */
class TraversalCostTest {
  private static final int MAX_ITERATOR_BYTES = 160;

  @ParameterizedTest
  @CsvSource({"3, true", "3, false", "100, true", "100, false", "5000, true", "5000, false"})
  void iteratorAllocatesTheSameFewBytesWhateverTheSize(int size, boolean isOpaque) {
    Set<Object> keys = filled(size, isOpaque).keySet();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 300; round++) { // The first calls of a method handle allocate.
      long earlier = Heap.allocated();
      long before = Heap.allocated(); // Asking may allocate too.
      for (Iterator<Object> rest = keys.iterator(); rest.hasNext(); ) {
        rest.next();
      }
      least = Math.min(least, Heap.allocated() - before - (before - earlier));
    }
    assertTrue(least <= MAX_ITERATOR_BYTES, least + " bytes");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 100})
  void laterTraversalsMakeNoCompareAndSet(int size) {
    NavigableMap<Object, Object> map = filled(size, true);
    map.forEach((key, value) -> {});
    map.put(new Key(-1), "");
    Steps.watch(
        isCas -> assertFalse(isCas),
        () ->
            assertEquals(
                List.copyOf(map.keySet()).size(), List.copyOf(map.descendingKeySet()).size()));
  }

  @Test
  void onlyATraversedMapOfKeysThatCanChangePaysForBirths() {
    for (boolean isOpaque : new boolean[] {true, false}) {
      NavigableMap<Object, Object> quiet = filled(2_000, isOpaque);
      NavigableMap<Object, Object> traversed = filled(1, isOpaque);
      traversed.forEach((key, value) -> {});
      fill(traversed, 2_000, isOpaque);
      long extra = Heap.bytes(traversed) - Heap.bytes(quiet);
      assertTrue(isOpaque ? extra > 0 && extra < 6 * 2_000 : extra == 0, extra + " bytes");
    }
  }

  private static NavigableMap<Object, Object> filled(int size, boolean isOpaque) {
    return fill(new ConcurrentSkipTreeMap<>(), size, isOpaque);
  }

  private static NavigableMap<Object, Object> fill(
      NavigableMap<Object, Object> map, int size, boolean isOpaque) {
    for (int count = 0; count < size; count++) {
      int id = count * 37 % size;
      map.put(isOpaque ? new Key(id) : (Object) id, "");
    }
    return map;
  }
}
