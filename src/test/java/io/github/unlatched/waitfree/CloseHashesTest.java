package io.github.unlatched.waitfree;

import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Hashes that differ only in their highest bits. The size of the root decides at which bit the
 * deepest spine ends.
 */
class CloseHashesTest {
  private static final int HASHES = 256;

  @ParameterizedTest
  @ValueSource(ints = {0, 200, 500, 1_000, 2_000})
  void noKeyLiesBelowMoreThanEightArrays(int expectedSize) {
    WaitFreeHashMap<Integer, Integer> map = filled(expectedSize);
    new WaitFreeSubject().checkSequential(map);
    int arrays = 0;
    for (Object way = map.store.top[0]; way instanceof Object[]; arrays++) {
      way = ((Object[]) way)[0];
    }
    assertTrue(arrays >= 5 && arrays <= 8, arrays + " arrays");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 200, 500, 1_000, 2_000})
  void forEachGoesOnAtTheNextKeyWhenItsActionRemovesThoseInBetween(int expectedSize) {
    int next = HASHES / 2;
    for (int stop = 0; stop < next; stop += 13) {
      WaitFreeHashMap<Integer, Integer> map = filled(expectedSize);
      List<Integer> order = new ArrayList<>(map.keySet());
      List<Integer> removed = order.subList(stop, next);
      List<Integer> seen = new ArrayList<>();
      map.forEach(
          (key, value) -> {
            seen.add(key);
            if (key.equals(removed.get(0))) {
              removed.forEach(map::remove);
            }
          });
      removed.subList(1, removed.size()).clear();
      assertEquals(
          order.stream().sorted().collect(toList()), seen.stream().sorted().collect(toList()));
    }
  }

  private static WaitFreeHashMap<Integer, Integer> filled(int expectedSize) {
    WaitFreeHashMap<Integer, Integer> map = new WaitFreeHashMap<>(expectedSize);
    IntStream.range(0, HASHES).forEach(high -> map.put(high << 24 | high << 8, high));
    return map;
  }
}
