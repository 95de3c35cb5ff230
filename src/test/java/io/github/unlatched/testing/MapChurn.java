package io.github.unlatched.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Moves tokens to ever new keys, and money between a few hot ones. */
public final class MapChurn implements Churn {
  private static final int TOKENS = 1 << 14;
  private static final int KEY_MASK = (1 << 30) - 1;
  private static final int HOT_KEYS = 8;
  private static final int IN_TRANSIT = -1;

  private final Subject subject;
  private final ConcurrentMap<Key, Integer> map;

  /** The key of each token, whose low bits are the token's number. */
  private final AtomicIntegerArray places = new AtomicIntegerArray(TOKENS);

  public MapChurn(Subject subject) {
    this.subject = subject;
    this.map = subject.map(Key.ENCODING, Subject.REAL);
    for (int token = 0; token < TOKENS; token++) {
      places.set(token, token);
      map.put(new Key(token), token);
    }
  }

  @Override
  public void step(SplittableRandom random) {
    int token = random.nextInt(TOKENS);
    int place = places.getAndSet(token, IN_TRANSIT);
    if (place != IN_TRANSIT) {
      // Half of the keys rise, and half jump about.
      int next = (place + TOKENS * (token % 2 == 0 ? 1 : random.nextInt())) & KEY_MASK;
      assertEquals(token, map.remove(new Key(place)));
      assertNull(map.put(new Key(next), token));
      places.set(token, next);
    }
    map.merge(new Key(~random.nextInt(HOT_KEYS)), 1, MapChurn::sumOrNothing);
    map.merge(new Key(~random.nextInt(HOT_KEYS)), -1, MapChurn::sumOrNothing);
  }

  @Override
  public void check() {
    subject.check(map);
    for (int token = 0; token < TOKENS; token++) {
      assertEquals(token, map.get(new Key(places.get(token))));
    }
    assertEquals(TOKENS, map.keySet().stream().filter(key -> key.id >= 0).count());
    assertEquals(TOKENS * (TOKENS - 1) / 2, map.values().stream().mapToInt(value -> value).sum());
  }

  private static Integer sumOrNothing(Integer balance, Integer change) {
    return balance + change == 0 ? null : balance + change;
  }
}
