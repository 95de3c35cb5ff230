package io.github.unlatched.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.hashed.HashedStore;

/** Lets the collections' tests look behind shared classes. */
public final class Internals {
  private Internals() {}

  /** Returns the store behind a view of keys. */
  public static HashedStore<?, ?> storeOf(Object keys) {
    return ((HashedKeys<?, ?>) keys).source();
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
