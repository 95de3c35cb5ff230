package io.github.unlatched.waitfree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.Collisions;
import org.jspecify.annotations.Nullable;

/** The immutable entry of one hash: a key and its value, or all the keys that share the hash. */
final class DataNode {
  final int hash;

  /** The key, or {@link Collisions}. */
  final Object key;

  final @Nullable Object value;

  DataNode(int hash, Object key, @Nullable Object value) {
    this.hash = hash;
    this.key = key;
    this.value = value;
  }

  @Nullable Object get(int probeHash, Object probe) {
    if (probeHash != hash) {
      return null;
    } else if (key instanceof Collisions) {
      return ((Collisions) key).get(probe);
    }
    return key == probe || probe.equals(key) ? value : null;
  }

  /** Returns a node that also has a key of this hash, which this one lacks. */
  DataNode adding(Object newKey, Object newValue) {
    Collisions others =
        key instanceof Collisions
            ? (Collisions) key
            : Collisions.NONE.withLoose(key, requireNonNull(value));
    return new DataNode(hash, others.with(newKey, newValue), null);
  }

  /** Returns what is left when a key of this node gets another value or, given null, is gone. */
  @Nullable DataNode changing(Object probe, @Nullable Object newValue) {
    if (!(key instanceof Collisions)) {
      return newValue == null ? null : new DataNode(hash, key, newValue);
    }
    Collisions rest = ((Collisions) key).with(probe, newValue);
    return rest.size() == 1
        ? new DataNode(hash, rest.anyKey(), rest.anyValue())
        : new DataNode(hash, rest, null);
  }
}
