package io.github.unlatched.jmh;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;

/** What each {@link Use} does. Keys are made as a load runs, and values are fresh objects. */
final class Loads {
  /** One step of a load, on state that all its threads share. */
  interface Load {
    Object step(Dice dice);
  }

  private static final int FILL = 100_000;
  private static final int TINY_MAPS = 100_000;
  private static final long SPACING = 16;

  private final Contender subject;
  private final int maxSize;

  Loads(Contender subject, int maxSize) {
    this.maxSize = maxSize;
    this.subject = subject;
  }

  boolean isOurs() {
    return subject.product() != null;
  }

  Load firstKey() {
    NavigableMap<Object, Object> map = filled(null, Keys::scrambled, 20_000);
    return dice -> map.firstKey();
  }

  Load isEmpty() {
    NavigableMap<Object, Object> map = filled(null, Keys::scrambled, 20_000);
    return dice -> map.isEmpty();
  }

  Load lastEntry() {
    NavigableMap<Object, Object> map = filled(null, Keys::scrambled, 20_000);
    return dice -> map.lastEntry();
  }

  /** Fills one map after another with the keys of a sequence that the threads share. */
  Load fillInTurn(LongFunction<Object> keys) {
    AtomicReference<Map<Object, Object>> map = new AtomicReference<>();
    AtomicLong sequence = new AtomicLong(1);
    map.set(empty(null));
    return dice -> {
      long number = sequence.getAndIncrement();
      if (number % FILL == 0) {
        map.set(empty(null));
      }
      return map.get().put(keys.apply(number), new Object());
    };
  }

  Load fillAtRandom() {
    AtomicReference<Map<Object, Object>> map = new AtomicReference<>(empty(null));
    return dice -> {
      if (dice.thread == 0 && ++dice.calls * dice.threads >= FILL) {
        dice.calls = 0;
        map.set(empty(null));
      }
      return map.get().put(Keys.scrambled(dice.roll(Integer.MAX_VALUE)), new Object());
    };
  }

  Load trim() {
    NavigableMap<Object, Object> map = empty(null);
    AtomicLong sequence = new AtomicLong();
    return dice -> {
      long key = sequence.getAndIncrement();
      Object old = map.put(key, new Object());
      map.headMap(key - 5_000).clear();
      return old;
    };
  }

  /** Polls the first timer, and puts it back for later. The low bits keep the times distinct. */
  Load timers() {
    NavigableMap<Object, Object> map = empty(null);
    Dice start = new Dice().seed(0, 1);
    for (long id = 0; id < 10_000; id++) {
      map.put(((long) start.roll(1 << 20) << 14) + id, new Object());
    }
    return dice -> {
      Map.Entry<Object, Object> due = map.pollFirstEntry();
      return map.put((Long) due.getKey() + ((1L + dice.roll(1 << 20)) << 14), new Object());
    };
  }

  Load floor(int size) {
    NavigableMap<Object, Object> map = filled(null, Keys::scrambled, size);
    return dice -> map.floorEntry(Keys.scrambled(dice.roll(Integer.MAX_VALUE)));
  }

  /** Reads the values of a range, among 200,000 evenly spaced keys. */
  Load range(int length, Layout layout) {
    int size = 200_000;
    LongFunction<Object> keys = number -> number * 7_919 % size * SPACING;
    NavigableMap<Object, Object> map =
        size > maxSize ? filled(null, keys, size) : laidOut(layout, keys, size);
    return dice -> {
      long low = dice.roll(size - length) * SPACING;
      Object last = null;
      for (Object value : map.subMap(low, low + length * SPACING).values()) {
        last = value;
      }
      return last;
    };
  }

  Load iterate(LongFunction<Object> keys) {
    NavigableMap<Object, Object> map = filled(null, keys, 2_000);
    return dice -> {
      int odd = 0;
      for (Map.Entry<Object, Object> entry : map.entrySet()) {
        odd += entry.getKey() == entry.getValue() ? 1 : 0;
      }
      return odd;
    };
  }

  Load counters() {
    NavigableMap<Object, Object> map = empty(null);
    return dice -> map.merge(dice.roll(40), 1L, (old, one) -> (Long) old + (Long) one);
  }

  /** Updates, at given odds, are puts and removes of twice as many keys as the map holds. */
  Load mix(Comparator<?> order, LongFunction<Object> keys, int size, int updatesIn30) {
    NavigableMap<Object, Object> map = filled(order, keys, size);
    return dice -> {
      int roll = dice.roll(60);
      Object key = keys.apply(dice.roll(2 * size));
      if (roll >= 2 * updatesIn30) {
        return map.get(key);
      }
      return roll < updatesIn30 ? map.put(key, new Object()) : map.remove(key);
    };
  }

  Load makeTiny() {
    return dice -> {
      NavigableMap<Object, Object> map = empty(null);
      for (int count = 0; count < 4; count++) {
        map.put((long) dice.roll(Integer.MAX_VALUE), new Object());
      }
      return map.firstEntry();
    };
  }

  Load getTiny() {
    Map<?, ?>[] maps = new Map<?, ?>[Math.min(TINY_MAPS, maxSize)];
    for (int index = 0; index < maps.length; index++) {
      maps[index] = filled(null, Keys::scrambled, 1 + index % 4);
    }
    return dice -> maps[dice.roll(maps.length)].get(Keys.scrambled(dice.roll(4)));
  }

  private NavigableMap<Object, Object> filled(
      Comparator<?> order, LongFunction<Object> keys, int size) {
    NavigableMap<Object, Object> map = empty(order);
    for (int number = 0; number < Math.min(size, maxSize); number++) {
      map.put(keys.apply(number), new Object());
    }
    return map;
  }

  private NavigableMap<Object, Object> laidOut(Layout layout, LongFunction<Object> keys, int size) {
    NavigableMap<Object, Object> map = empty(null);
    layout.fill(map, keys::apply, Object::new, size);
    return map;
  }

  @SuppressWarnings("unchecked") // Each load gives a map only keys of its order.
  private NavigableMap<Object, Object> empty(Comparator<?> order) {
    return (NavigableMap<Object, Object>) subject.inOrder((Comparator<Object>) order);
  }
}
