package io.github.unlatched.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.hashed.HashedStore;
import java.util.ArrayList;
import java.util.List;

/** Lets the collections' tests look behind shared classes. */
public final class Internals {
  private Internals() {}

  /** Returns the store behind a view of keys. */
  public static HashedStore<?, ?> storeOf(Object keys) {
    return ((HashedKeys<?, ?>) keys).source();
  }

  /** Returns the keys in a span of positions, as one part of a split traversal finds them. */
  public static List<Object> keysIn(HashedStore<?, ?> store, long start, long end) {
    List<Object> keys = new ArrayList<>();
    store.open(start, end).forEachRemaining((key, value) -> keys.add(key));
    return keys;
  }

  /** Checks that a key, or each of some collisions, has a hash, and returns how many they are. */
  public static int checkKeys(HashedStore<?, ?> store, int hash, Object key) {
    if (!(key instanceof Collisions)) {
      assertEquals(hash, store.hash(key));
      return 1;
    }
    Collisions keys = (Collisions) key;
    keys.forEach(
        (stored, value) -> {
          assertEquals(hash, store.hash(stored));
          assertSame(value, keys.get(stored));
        });
    return keys.size();
  }
}
