package io.github.unlatched.jmh;

import io.github.unlatched.jmh.Loads.Load;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** What programs do with a hashed map. Keys are random longs unless named. */
public enum HashedUse {
  STRING_1K("hits among 1,000 strings", maps -> strings(maps, 1_000)),
  STRING_200K("hits among 200,000 strings", maps -> strings(maps, 200_000)),
  LONG_1M("hits among 1,000,000", maps -> hits(maps, Keys::scrambled)),
  ID_1M("hits among 1,000,000 ids", maps -> hits(maps, number -> number)),
  ID_RUN_100("100 of those ids in order", HashedUse::idRuns),
  MISS_10K("misses among 10,000", HashedUse::misses),
  CACHE_HIT("computeIfAbsent of 5,000 keys of two fields", HashedUse::cacheHits),
  COUNTERS("merge into 100 strings", HashedUse::counters),
  OVERWRITE_10K("put to one of 10,000", HashedUse::overwrites),
  MIX_500("puts and removes around 500", maps -> churn(maps, 500)),
  MIX_1M("puts and removes around 1,000,000", maps -> churn(maps, 1_000_000)),
  FILL_100K("fill 100,000", HashedUse::fills),
  ITERATE_5K("all of 5,000", HashedUse::iterations);

  private static final Object VALUE = new Object();
  private static final int LARGE = 1_000_000;

  /** How many puts of a fill go to one tick of its clock, so that threads do not fight over it. */
  private static final int PUTS_TO_A_TICK = 250;

  /** What the use does, in a few words. */
  public final String title;

  private final Function<Supplier<Map<Object, Object>>, Load> maker;

  HashedUse(String title, Function<Supplier<Map<Object, Object>>, Load> maker) {
    this.title = title;
    this.maker = maker;
  }

  Load on(Contender subject) {
    return maker.apply(() -> subject.create(Keys.LONG));
  }

  private static Map<Object, Object> holding(
      Supplier<Map<Object, Object>> maps, int size, LongFunction<Object> keys) {
    Map<Object, Object> map = maps.get();
    for (long number = 0; number < size; number++) {
      map.put(keys.apply(number), VALUE);
    }
    return map;
  }

  private static String[] names(int count) {
    String[] names = new String[count];
    Arrays.setAll(names, index -> "user:" + Long.toString(Keys.scrambled(index) >>> 8, 36));
    return names;
  }

  /** The probes equal the map's keys, but are other objects. */
  private static Load strings(Supplier<Map<Object, Object>> maps, int size) {
    String[] stored = names(size);
    String[] probes = names(size);
    Map<Object, Object> map = holding(maps, size, number -> stored[(int) number]);
    return dice -> map.get(probes[dice.roll(size)]);
  }

  private static Load hits(Supplier<Map<Object, Object>> maps, LongFunction<Object> keys) {
    Map<Object, Object> map = holding(maps, LARGE, keys);
    return dice -> map.get(keys.apply(dice.roll(LARGE)));
  }

  private static Load idRuns(Supplier<Map<Object, Object>> maps) {
    Map<Object, Object> map = holding(maps, LARGE, number -> number);
    return dice -> {
      int found = 0;
      long first = dice.roll(LARGE - 100);
      for (long id = first; id < first + 100; id++) {
        found += map.get(id) == VALUE ? 1 : 0;
      }
      return found;
    };
  }

  private static Load misses(Supplier<Map<Object, Object>> maps) {
    Map<Object, Object> map = holding(maps, 10_000, Keys::scrambled);
    return dice -> map.get(dice.bits());
  }

  private static Load cacheHits(Supplier<Map<Object, Object>> maps) {
    Map<Object, Object> map = holding(maps, 5_000, Position::scrambled);
    return dice -> map.computeIfAbsent(Position.scrambled(dice.roll(5_000)), key -> VALUE);
  }

  private static Load counters(Supplier<Map<Object, Object>> maps) {
    Map<Object, Object> map = maps.get();
    String[] names = names(100);
    return dice -> map.merge(names[dice.roll(100)], 1L, (sum, one) -> (Long) sum + (Long) one);
  }

  private static Load overwrites(Supplier<Map<Object, Object>> maps) {
    Map<Object, Object> map = holding(maps, 10_000, Keys::scrambled);
    return dice -> map.put(Keys.scrambled(dice.roll(10_000)), new int[1]);
  }

  /** Half puts and half removes, over twice as many keys as are present. */
  private static Load churn(Supplier<Map<Object, Object>> maps, int size) {
    Map<Object, Object> map = holding(maps, size, number -> Keys.scrambled(2 * number));
    return dice -> {
      Object key = Keys.scrambled(dice.roll(2 * size));
      return dice.roll(2) == 0 ? map.put(key, VALUE) : map.remove(key);
    };
  }

  private static Load fills(Supplier<Map<Object, Object>> maps) {
    AtomicReference<Map<Object, Object>> map = new AtomicReference<>(maps.get());
    AtomicLong clock = new AtomicLong();
    return dice -> {
      if (dice.roll(PUTS_TO_A_TICK) == 0
          && clock.incrementAndGet() % (100_000 / PUTS_TO_A_TICK) == 0) {
        map.set(maps.get());
      }
      return map.get().put(dice.bits(), VALUE);
    };
  }

  private static Load iterations(Supplier<Map<Object, Object>> maps) {
    Map<Object, Object> map = holding(maps, 5_000, Keys::scrambled);
    return dice -> {
      int found = 0;
      for (Map.Entry<Object, Object> entry : map.entrySet()) {
        found += entry.getValue() == VALUE ? 1 : 0;
      }
      return found;
    };
  }
}
