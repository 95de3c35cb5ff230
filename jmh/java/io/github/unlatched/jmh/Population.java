package io.github.unlatched.jmh;

import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.Well19937c;

/**
 * A filled map and the keys to try on it. They are drawn from twice as many as the map holds, so
 * half of them miss, and equal numbers of puts and removes keep its size.
 */
public final class Population {
  /** Enough probes that a branch predictor cannot learn them. */
  private static final int MIN_PROBES = 1 << 16;

  private static final Object VALUE = new Object();

  final Map<Object, Object> map;

  /** Never stored, so that no map finds a key by identity. */
  final Object[] probes;

  final Object[] arrivals;

  /** Copies of keys that the map starts with. */
  final Object[] present;

  /** Takes the exponent of Zipf's law for the probes, or 0 for uniform ones. */
  Population(Map<Object, Object> map, Keys keys, int size, double skew) {
    this(map, keys, size, skew, null);
  }

  Population(Map<Object, Object> map, Keys keys, int size, Layout layout) {
    this(map, keys, size, 0, layout);
  }

  /** A layout, which may be null, is made last so that nothing disturbs it. */
  private Population(Map<Object, Object> map, Keys keys, int size, double skew, Layout layout) {
    this.map = layout == null ? filled(map, keys, size) : map;
    ZipfDistribution ranks =
        skew == 0 ? null : new ZipfDistribution(new Well19937c(1), 2 * size, skew);
    SplittableRandom random = new SplittableRandom(-1);
    int count = probesFor(size);
    probes = new Object[count];
    arrivals = new Object[count];
    present = new Object[count / 2];
    for (int index = 0; index < count; index++) {
      // Both arrays cover the same keys, or the size would drift.
      int rank = ranks == null ? random.nextInt(2 * size) : ranks.sample() - 1;
      int number = rank / 2 + rank % 2 * size; // Every other rank starts absent.
      probes[index] = keys.key(number);
      arrivals[index] = keys.key(number);
    }
    for (int index = 0; index < present.length; index++) {
      present[index] = keys.key(random.nextInt(size));
    }
    if (layout == null) {
      // Otherwise the first collections of the timed run would be spent copying these arrays.
      System.gc();
    } else {
      layout.fill(map, keys::key, () -> VALUE, size);
    }
  }

  /**
   * Returns how many keys are alive at most: the three arrays, the map's, and a layout's copies.
   */
  public static long keysAlive(int size) {
    long probes = probesFor(size);
    return 2 * probes + probes / 2 + 2L * size;
  }

  private static int probesFor(int size) {
    return Math.max(MIN_PROBES, Integer.highestOneBit(2 * size));
  }

  static Map<Object, Object> filled(Map<Object, Object> map, Keys keys, int size) {
    for (int number = 0; number < size; number++) {
      map.put(keys.key(number), VALUE);
    }
    return map;
  }

  /** Does one lookup, or else a put or a remove with equal odds. */
  Object mix(Map<Object, Object> target, Dice dice, int lookups, int outOf) {
    int roll = dice.roll(2 * outOf);
    if (roll < 2 * lookups) {
      return target.get(dice.next(probes));
    }
    return (roll & 1) == 0
        ? target.put(dice.next(arrivals), dice.value())
        : target.remove(dice.next(probes));
  }
}
