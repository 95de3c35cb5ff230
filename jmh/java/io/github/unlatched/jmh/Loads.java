package io.github.unlatched.jmh;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.keys.LearnedOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;

/**
 * What each {@link Use} does. Keys are made from numbers as a load runs. A map starts with those of
 * the even numbers, so that the odd ones miss.
 */
final class Loads {
  /** One step of a load, on state that all its threads share. */
  interface Load {
    Object step(Dice dice);
  }

  private static final Object VALUE = new Object();
  private static final int MINIATURE = 500;
  private static final int FILL = 100_000;
  private static final int LARGE = 200_000;
  private static final long SPACING = 16;

  /** Leaves 36 bits of a random long, so that timers seldom tie and never overflow. */
  private static final int DELAY_SHIFT = 28;

  private final Contender subject;
  private final boolean isMiniature;

  private Loads(Contender subject, boolean isMiniature) {
    this.subject = subject;
    this.isMiniature = isMiniature;
  }

  static Loads atFullSize(Contender subject) {
    return new Loads(subject, false);
  }

  static Loads inMiniature(Contender subject) {
    return new Loads(subject, true);
  }

  boolean isOurs() {
    return subject.product() != null;
  }

  /** Returns an order, or else the natural one, wrapped as a user of the skip tree would. */
  <K extends Comparable<K>> Comparator<K> learned(Comparator<K> order) {
    return !isOurs() ? order : order == null ? LearnedOrder.<K>natural() : LearnedOrder.of(order);
  }

  /** The keys are too long to make as it runs. */
  Load mixOfNames(int sharedChars) {
    int size = sized(20_000);
    String[] names = new String[2 * size];
    Arrays.setAll(
        names, index -> "/".repeat(sharedChars) + Long.toHexString(Keys.scrambled(index)));
    Comparator<Named> order =
        isOurs()
            ? KeyEncoding.comparingString(key -> key.name)
            : Comparator.comparing(key -> key.name);
    return mix(order, number -> new Named(names[(int) number]), size, 50);
  }

  Load firstKey() {
    NavigableMap<Long, Object> map = filled(null, Keys::scrambled, 20_000);
    return dice -> map.firstKey();
  }

  Load isEmpty() {
    NavigableMap<Long, Object> map = filled(null, Keys::scrambled, 20_000);
    return dice -> map.isEmpty();
  }

  Load lastEntry() {
    NavigableMap<Long, Object> map = filled(null, Keys::scrambled, 20_000);
    return dice -> map.lastEntry().getValue();
  }

  /** Fills one map after another with the keys of a sequence that the threads share. */
  Load fill(LongFunction<Object> keys) {
    AtomicReference<Map<Object, Object>> map = new AtomicReference<>(empty(null));
    AtomicLong sequence = new AtomicLong();
    return dice -> {
      long number = sequence.incrementAndGet();
      if (number % FILL == 0) {
        map.set(empty(null));
      }
      return map.get().put(keys.apply(number), VALUE);
    };
  }

  Load expireHead() {
    NavigableMap<Long, Object> map = empty(null);
    AtomicLong sequence = new AtomicLong();
    int kept = sized(5_000);
    return dice -> {
      long key = sequence.incrementAndGet();
      map.headMap(key - kept).clear();
      return map.put(key, VALUE);
    };
  }

  Load timers() {
    NavigableMap<Long, Object> map =
        filled(null, number -> Keys.scrambled(number) >>> DELAY_SHIFT, 10_000);
    return dice -> {
      long now = map.pollFirstEntry().getKey();
      Object taken;
      do {
        taken = map.putIfAbsent(now + (dice.bits() >>> DELAY_SHIFT), VALUE);
      } while (taken != null);
      return null;
    };
  }

  Load floorOfFew() {
    NavigableMap<Long, Object> map = filled(null, number -> 1_000 * number, 50);
    return dice -> map.floorEntry((long) dice.roll(100_000)).getValue();
  }

  Load floorOfMany() {
    NavigableMap<Long, Object> map = filled(null, Keys::scrambled, LARGE);
    return dice -> map.floorEntry(dice.bits());
  }

  /** Reads a range of random keys that has some number of them on average. */
  Load scan(int length) {
    NavigableMap<Long, Object> map = filled(null, Keys::scrambled, LARGE);
    long width = Long.MAX_VALUE / (sized(LARGE) / 2) * length;
    return dice -> {
      long low = Math.min(dice.bits(), Long.MAX_VALUE - width);
      return walk(map.subMap(low, low + width));
    };
  }

  /** Reads the values of a range of evenly spaced keys, whose place in memory is fixed. */
  Load range(int length, Layout layout) {
    NavigableMap<Object, Object> map = empty(null);
    int size = sized(LARGE);
    layout.fill(map, number -> number * 7_919L % size * SPACING, Object::new, size);
    return dice -> {
      long low = dice.roll(size - length) * SPACING;
      Object last = null;
      for (Object value : map.subMap(low, low + length * SPACING).values()) {
        last = value;
      }
      return last;
    };
  }

  /** Takes rising keys. Between full collections they lie in order, as suits a skip list best. */
  Load iterate(LongFunction<Object> keys) {
    collect();
    NavigableMap<Object, Object> map = filled(null, keys, 2_000);
    collect();
    return dice -> walk(map);
  }

  Load counters() {
    NavigableMap<Integer, Long> map = empty(null);
    return dice -> map.merge(dice.roll(40), 1L, Long::sum);
  }

  Load overwrite() {
    int size = sized(1_000);
    NavigableMap<Long, Object> map = filled(null, Keys::scrambled, size);
    return dice -> map.put(Keys.scrambled(2L * dice.roll(size)), new int[1]);
  }

  /** Looks up the names of the metrics of a dozen services. */
  Load getOrCreate() {
    NavigableMap<String, Object> map = empty(null);
    String[] names = new String[300];
    for (int index = 0; index < names.length; index++) {
      String service = Long.toString(Keys.scrambled(index % 12) >>> 40, Character.MAX_RADIX);
      names[index] = "service.http." + service + ".requests." + index;
    }
    return dice -> map.computeIfAbsent(names[dice.roll(names.length)], name -> VALUE);
  }

  /** What is not a lookup is a put or a remove. An even percentage keeps the two in balance. */
  <K> Load mix(Comparator<? super K> order, LongFunction<K> keys, int size, int lookupPercent) {
    NavigableMap<K, Object> map = filled(order, keys, size);
    int numbers = 2 * sized(size);
    return dice -> {
      K key = keys.apply(dice.roll(numbers));
      int roll = dice.roll(100);
      if (roll < lookupPercent) {
        return map.get(key);
      }
      return (roll & 1) == 0 ? map.put(key, new int[1]) : map.remove(key);
    };
  }

  Load makeTiny() {
    return dice -> {
      NavigableMap<Long, Object> map = empty(null);
      for (int count = 0; count < 4; count++) {
        map.put(dice.bits(), VALUE);
      }
      return map.firstEntry();
    };
  }

  Load getTiny() {
    List<NavigableMap<Long, Object>> maps = tinyMaps(Keys::scrambled, 100_000);
    return dice -> maps.get(dice.roll(maps.size())).get(Keys.scrambled(dice.roll(4)));
  }

  Load rangeTiny() {
    List<NavigableMap<Position, Object>> maps = tinyMaps(number -> new Position(0, number), 1_000);
    return dice -> {
      NavigableMap<Position, Object> map = maps.get(dice.roll(maps.size()));
      return walk(map.subMap(new Position(0, dice.roll(4)), true, new Position(0, 4), true));
    };
  }

  /** Counts the entries, in a byte because boxing one allocates nothing. */
  private static Byte walk(Map<?, Object> map) {
    int count = 0;
    for (Map.Entry<?, Object> entry : map.entrySet()) {
      if (entry.getValue() == VALUE) {
        count++;
      }
    }
    return (byte) count;
  }

  private <K> List<NavigableMap<K, Object>> tinyMaps(LongFunction<K> keys, int count) {
    List<NavigableMap<K, Object>> maps = new ArrayList<>();
    for (int index = 0; index < sized(count); index++) {
      maps.add(filled(null, keys, 1 + index % 4));
    }
    ageIfLarge(count);
    return maps;
  }

  private <K> NavigableMap<K, Object> filled(
      Comparator<? super K> order, LongFunction<K> keys, int size) {
    NavigableMap<K, Object> map = empty(order);
    for (long index = 0; index < sized(size); index++) {
      map.put(keys.apply(2 * index), VALUE);
    }
    ageIfLarge(size);
    return map;
  }

  @SuppressWarnings("unchecked") // Each load gives a map only keys of its order.
  private <K, V> NavigableMap<K, V> empty(Comparator<? super K> order) {
    return (NavigableMap<K, V>) subject.inOrder((Comparator<Object>) order);
  }

  private int sized(int size) {
    return isMiniature ? Math.min(size, MINIATURE) : size;
  }

  private void ageIfLarge(int size) {
    if (sized(size) >= FILL) {
      Ageing.ageTheHeap();
    }
  }

  private void collect() {
    if (!isMiniature) {
      System.gc();
    }
  }

  private static final class Named {
    final String name;

    Named(String name) {
      this.name = name;
    }
  }
}
