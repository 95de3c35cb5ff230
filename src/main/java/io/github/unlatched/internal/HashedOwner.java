package io.github.unlatched.internal;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A hashed view's link to its public collection, as {@link Owner} is an ordered view's. */
public interface HashedOwner<K, V> extends Serializable {
  /** Returns the collection's store, or null while a stream has not yet got that far. */
  @Nullable HashedStore<K, V> store();

  /** Returns the map, whose public methods the views call. */
  Map<K, V> map();

  /** Calls the map's method of this name. */
  long mappingCount();

  /** Returns the store of a collection that is in use. */
  default HashedStore<K, V> liveStore() {
    return requireNonNull(store(), "the collection is still being read");
  }
}
