package io.github.unlatched.jmh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.IntFunction;

/** Uses a class of map as a real program would, so that the JIT cannot assume one type of key. */
final class Pollution {
  private static final int KEYS = 4_000;
  private static final int ROUNDS = 20;

  private Pollution() {}

  static void apply(Contender contender) {
    List<Comparator<Object>> orders =
        Arrays.asList(
            Comparator.comparing(Object::toString),
            (left, right) -> ((String) right).compareTo((String) left),
            (left, right) -> String.CASE_INSENSITIVE_ORDER.compare((String) left, (String) right));
    for (int round = 0; round < ROUNDS; round++) {
      for (Keys keys : Keys.builtIn()) {
        exercise(contender.create(keys), keys::key);
      }
      exercise(contender.create(Keys.OPAQUE), number -> number * 31);
      exercise(contender.create(Keys.OPAQUE), number -> number * 0.5);
      exercise(contender.create(Keys.OPAQUE), number -> new UUID(number % 7, number));
      for (Comparator<Object> order : orders) {
        exercise(contender.inOrder(order), Keys.URL::key);
      }
    }
  }

  private static void exercise(Map<Object, Object> map, IntFunction<Object> keys) {
    SplittableRandom random = new SplittableRandom(map.hashCode());
    for (int step = 0; step < KEYS; step++) {
      map.put(keys.apply(random.nextInt(KEYS)), step);
      map.get(keys.apply(random.nextInt(KEYS)));
      if (step % 2 == 0) {
        map.remove(keys.apply(random.nextInt(KEYS)));
      }
    }
    int entries = 0;
    for (Map.Entry<Object, Object> entry : map.entrySet()) {
      entries += map.containsKey(entry.getKey()) ? 1 : 0;
    }
    if (entries != map.size()) {
      throw new AssertionError(entries + " entries in a map of size " + map.size());
    }
  }
}
