package io.github.unlatched.internal.batches;

import io.github.unlatched.internal.tree.Trunk;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A key's value and the caller's test of it, for the length of one call. A test that blocked would
 * hold up a helper, so helpers only check that the key still has the value that passed.
 */
final class TestedValue {
  private final Object key;
  private final Predicate<@Nullable Object> test;

  private boolean hasPassed;
  private @Nullable Object lookedUp;
  private volatile @Nullable Object passed;

  /** The value that a claim has found, or else the one that passed. */
  private volatile @Nullable Object claimed;

  TestedValue(Object key, Predicate<@Nullable Object> test) {
    this.key = key;
    this.test = test;
  }

  /**
   * Tests the newest value, unless it has passed. Under an order that contradicts itself a lookup
   * and a claim can disagree for good, so a lookup counts only if it brings news.
   */
  boolean passes(Trunk trunk) {
    Object found = trunk.tree.get(key);
    Object value = hasPassed && found == lookedUp ? claimed : found;
    lookedUp = found;
    hasPassed = (hasPassed && value == passed) || test.test(value);
    passed = value;
    claimed = value;
    return hasPassed;
  }

  /** Takes the value in a claimed leaf, from any thread. */
  boolean isStill(@Nullable Object current) {
    if (current == passed) {
      return true;
    }
    claimed = current;
    return false;
  }
}
