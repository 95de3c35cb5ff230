package io.github.unlatched.waitfree;

import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Mixed hashes that differ only in their last bits, as some do in any large map. The size of the
 * root decides at which bit the deepest spine ends.
 */
class CloseHashesTest {
  private static final int HASHES = 256;

  @ParameterizedTest
  @ValueSource(ints = {0, 16, 32, 64, 128})
  void noKeyLiesBelowMoreThanEightArrays(int expectedSize) {
    int arrays = 0;
    for (Object way = filled(expectedSize).store.root; way instanceof Object[]; arrays++) {
      way = ((Object[]) way)[0];
    }
    assertTrue(arrays <= 8, arrays + " arrays");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 16, 32, 64, 128})
  void forEachGoesOnAtTheNextKeyWhenItsActionRemovesTheGroupsInBetween(int expectedSize) {
    int next = HASHES / 2;
    for (int stop = 0; stop < next; stop += 13) {
      int last = stop;
      WaitFreeHashMap<Integer, Integer> map = filled(expectedSize);
      List<Integer> seen = new ArrayList<>();
      map.forEach(
          (key, value) -> {
            seen.add(key);
            if (key == last) {
              IntStream.range(last & -WaitFreeStore.NEIGHBOURS, next)
                  .forEach(hash -> map.store.attempt(hash, hash, hash, null, null));
            }
          });
      IntStream expected = IntStream.range(0, HASHES).filter(key -> key <= last || key >= next);
      assertEquals(expected.boxed().collect(toList()), seen);
    }
  }

  @Test
  void traversalOfASpanReturnsLoneKeysOfAdjacentGroupsUpToItsEnd() {
    WaitFreeHashMap<Integer, Integer> map = new WaitFreeHashMap<>();
    List.of(1, 17, 33, 49).forEach(hash -> map.store.attempt(hash, hash, null, hash, null));
    assertEquals(
        List.of(1, 17, 33),
        map.keySet().stream()
            .filter(key -> key < 49)
            .collect(java.util.stream.Collectors.toList()));
  }

  /** Goes round the mix, so that each key is its own hash. */
  private static WaitFreeHashMap<Integer, Integer> filled(int expectedSize) {
    WaitFreeHashMap<Integer, Integer> map = new WaitFreeHashMap<>(expectedSize);
    IntStream.range(0, HASHES).forEach(hash -> map.store.attempt(hash, hash, null, hash, null));
    return map;
  }
}
