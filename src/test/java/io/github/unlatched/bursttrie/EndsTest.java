package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.History;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The places of the first and last leaf. */
class EndsTest {
  private static final int DEPTH = 1_500;

  /** Each key is a node deeper than the one before, so a descent a call would take thousands. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sortedPutsScansAndPollsTakeFewStepsAtAnyDepth(boolean pollsLast) {
    NavigableMap<String, Integer> map = ConcurrentBurstTrieMap.forStrings();
    assertFewSteps(
        () -> {
          for (int length = 1; length <= DEPTH; length++) {
            map.put("a".repeat(length), length);
          }
        });
    assertFewSteps(() -> assertEquals(DEPTH, new ArrayList<>(map.descendingKeySet()).size()));
    assertFewSteps(
        () -> {
          for (int count = 1; count <= DEPTH; count++) {
            Map.Entry<String, Integer> polled =
                pollsLast ? map.pollLastEntry() : map.pollFirstEntry();
            assertEquals(pollsLast ? DEPTH + 1 - count : count, polled.getValue());
          }
        });
  }

  @Test
  void reloadingForgetsThePlaces() {
    ConcurrentBurstTrieMap<Long, Long> map = ConcurrentBurstTrieMap.forLongs();
    LongStream.range(0, 500).forEach(key -> map.put(key, key));
    assertEquals(499, map.firstKey() + map.lastKey());
    map.trie.load(Map.of(7L, 7L));
    assertEquals(14, map.firstKey() + map.lastKey());
  }

  @Test
  @Tag("slow")
  void peeksAreLinearizableAndThePlacesKeepNothingRemoved() {
    Schedules.forEach(
        Schedules.SEEDS / 4,
        (interleaver, random) -> {
          KeyType keys = random.nextBoolean() ? KeyType.STRING : KeyType.OPAQUE;
          KeyEncoding<Object> encoding = keys.encoding();
          Map<Object, Object> map = BurstTrieSubject.INSTANCE.map(encoding, 2 + random.nextInt(3));
          int universe = 6 + random.nextInt(14);
          random.ints(universe, 0, universe).forEach(id -> map.put(keys.key(id), new Value(id)));
          for (int round = 0; round < 4; round++) {
            History history = new History(map, keys);
            List<Runnable> tasks = new ArrayList<>();
            for (int thread = 0; thread < 3; thread++) {
              List<Operation> calls = new ArrayList<>();
              for (int call = 0; call < 3; call++) {
                calls.add(anyCall(keys.key(random.nextInt(universe)), random));
              }
              tasks.add(() -> calls.forEach(history::run));
            }
            interleaver.run(random, tasks);
            history.assertLinearizable();
            Heap.assertHoldsNothingRemoved(map, keys.key(0).getClass());
          }
        });
  }

  private static Operation anyCall(Object key, SplittableRandom random) {
    if (random.nextBoolean()) {
      return Operation.onKey(key, 0.4, random);
    }
    boolean isFirst = random.nextBoolean();
    Function<NavigableMap<Object, Object>, Object> peek =
        isFirst ? NavigableMap::firstEntry : NavigableMap::lastEntry;
    return new Operation(
        isFirst ? "first" : "last", map -> peek.apply((NavigableMap<Object, Object>) map));
  }

  private static void assertFewSteps(Runnable calls) {
    long[] steps = {0};
    Steps.watch(isCas -> steps[0]++, calls);
    assertTrue(steps[0] < 700L * DEPTH, steps[0] / DEPTH + " steps a call");
  }
}
