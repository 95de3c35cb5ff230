package io.github.unlatched.testing;

import io.github.unlatched.keys.KeyEncoding;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;

/**
 * What the shared suites need to know of a collection. The encoding says what the keys will be; a
 * collection that can do without it does.
 */
public interface Subject {
  /** The node size of the collection as users get it. */
  int REAL = 0;

  /** Returns an empty map. A node size from 2 up makes a few keys reach every structural change. */
  <K, V> ConcurrentMap<K, V> map(KeyEncoding<K> keys, int nodeSize);

  /** Returns an empty set likewise. */
  <K> Set<K> set(KeyEncoding<K> keys, int nodeSize);

  /** Returns the keys on which a suite should try this subject, given its own choice. */
  default KeyType inPlaceOf(KeyType keys) {
    return keys;
  }

  /** Returns a call that mostly writes, on one key or, if the collection can, on several. */
  default Operation anyUpdate(Supplier<Object> keys, double growth, SplittableRandom random) {
    return Operation.onKey(keys.get(), growth, random);
  }

  /** The same, but it may also write keys that it was not given. */
  default Operation anyWideUpdate(Supplier<Object> keys, double growth, SplittableRandom random) {
    return anyUpdate(keys, growth, random);
  }

  /** Fails unless the invariants hold in a map or set that nothing is changing. */
  void check(Object collection);

  /** The same, with whatever more holds when no two calls have ever overlapped. */
  default void checkSequential(Object collection) {
    check(collection);
  }
}
