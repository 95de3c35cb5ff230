package io.github.unlatched.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.hashed.Runs;

/** Lets the collections' tests look behind shared classes. */
public final class Internals {
  private Internals() {}

  /** Returns the store behind a view of keys. */
  public static HashedStore<?, ?> storeOf(Object keys) {
    return ((HashedKeys<?, ?>) keys).source();
  }

  /** Checks that a key, or each of some collisions, has a hash, and returns how many they are. */
  private static int checkKeys(int hash, Object key) {
    if (!(key instanceof Collisions)) {
      assertEquals(hash, HashedStore.hashOf(key));
      return 1;
    }
    Collisions keys = (Collisions) key;
    keys.forEach(
        (stored, value) -> {
          assertEquals(hash, HashedStore.hashOf(stored));
          assertSame(value, keys.get(stored));
        });
    return keys.size();
  }

  /** Checks a run whose hashes should have a residue under a mask, and returns its entries. */
  public static int checkRun(Runs runs, Object run, int longest, int residue, int mask) {
    assertTrue(runs.isRun(run) && runs.length(run) <= longest, "a run's length");
    int count = 0;
    for (int index = 0; index < runs.length(run); index++) {
      int hash = runs.hashAt(run, index);
      Object key = runs.keyAt(run, index);
      assertEquals(residue, hash & mask, "a cell is out of place");
      assertEquals(key instanceof Collisions, runs.valueAt(run, index) == null);
      Object probe = key instanceof Collisions ? ((Collisions) key).anyKey() : key;
      assertEquals(index, runs.indexOf(run, hash, probe), "a key is repeated");
      count += checkKeys(hash, key);
    }
    return count;
  }
}
