package io.github.unlatched.jmh;

import java.util.Map;
import java.util.SplittableRandom;

/**
 * A filled map and the keys to try on it. They are drawn from twice as many as the map holds, so
 * half of them miss, and equal numbers of puts and removes keep its size.
 */
final class Population {
  /** Enough probes that a branch predictor cannot learn them. */
  private static final int MIN_PROBES = 1 << 16;

  final Map<Object, Object> map;

  /** Never stored, so that no map finds a key by identity. */
  final Object[] probes;

  final Object[] arrivals;

  /** Copies of keys that the map starts with. */
  final Object[] present;

  Population(Map<Object, Object> map, Keys keys, int size) {
    this.map = map;
    Object value = new Object();
    for (int number = 0; number < size; number++) {
      map.put(keys.key(number), value);
    }
    SplittableRandom random = new SplittableRandom(-1);
    int count = Math.max(MIN_PROBES, Integer.highestOneBit(2 * size));
    probes = new Object[count];
    arrivals = new Object[count];
    present = new Object[count / 2];
    for (int index = 0; index < count; index++) {
      // Both arrays cover the same keys, or the size would drift.
      int number = random.nextInt(2 * size);
      probes[index] = keys.key(number);
      arrivals[index] = keys.key(number);
    }
    for (int index = 0; index < present.length; index++) {
      present[index] = keys.key(random.nextInt(size));
    }
    // Otherwise the first collections of the timed run would be spent copying these arrays.
    System.gc();
  }

  /** Does one lookup, or else a put or a remove with equal odds. */
  Object mix(Dice dice, int lookups, int outOf) {
    int roll = dice.roll(2 * outOf);
    if (roll < 2 * lookups) {
      return map.get(dice.next(probes));
    }
    return (roll & 1) == 0
        ? map.put(dice.next(arrivals), dice.value())
        : map.remove(dice.next(probes));
  }
}
