package io.github.unlatched.internal.guesses;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.LearnedOrder;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import java.util.Comparator;
import java.util.TreeMap;
import java.util.function.LongFunction;

/** A map that is large enough to guess, with a model, and a count of its comparisons. */
final class Trial<K> {
  static final int SIZE = 20_000;

  final ConcurrentSkipTreeMap<K, Object> map;
  final TreeMap<K, Object> model;
  private final LongFunction<K> keys;
  private long comparisons;

  private Trial(Comparator<K> order, LongFunction<K> keys, boolean isLearned) {
    Comparator<K> counted =
        (left, right) -> {
          comparisons++;
          return order.compare(left, right);
        };
    this.map = new ConcurrentSkipTreeMap<>(isLearned ? LearnedOrder.of(counted) : counted);
    this.model = new TreeMap<>(order);
    this.keys = keys;
    put(0, SIZE);
  }

  static <K> Trial<K> unasked(Comparator<K> order, LongFunction<K> keys) {
    return new Trial<>(order, keys, false);
  }

  static <K> Trial<K> learned(Comparator<K> order, LongFunction<K> keys) {
    return new Trial<>(order, keys, true);
  }

  /** Gives each number another, that looks random. */
  static long mix(long number) {
    long bits = (number + 1) * 0x9E37_79B9_7F4A_7C15L;
    bits = (bits ^ (bits >>> 29)) * 0xBF58_476D_1CE4_E5B9L;
    return bits ^ (bits >>> 32);
  }

  /** Puts the keys of some even numbers: twice those from {@code start} to {@code end - 1}. */
  void put(long start, long end) {
    for (long number = start; number < end; number++) {
      K key = keys.apply(2 * number);
      assertEquals(model.put(key, number), map.put(key, number));
    }
  }

  /** Looks for keys all over the map, half of them absent, and returns the mean comparisons. */
  double search() {
    int searches = 4_000;
    long before = comparisons;
    for (int index = 0; index < searches; index++) {
      K probe = keys.apply(Math.floorMod(mix(-index), 2L * model.size()));
      assertEquals(model.get(probe), map.get(probe));
    }
    return (comparisons - before) / (double) searches;
  }

  void assertGuesses(String columns) {
    search();
    assertEquals("by guessed prefixes, from " + columns, map.describeSearch());
    double mean = search();
    assertTrue(mean <= 5, mean + " comparisons a search");
  }

  void assertCompares(String reason) {
    search();
    assertEquals("by comparisons alone, since " + reason, map.describeSearch());
  }
}
