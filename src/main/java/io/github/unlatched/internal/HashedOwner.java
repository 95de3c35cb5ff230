package io.github.unlatched.internal;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.serial.Validations;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A hashed view's link to its public collection. Its name is serial form. */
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

  /** Has a view's collection checked, once the whole graph has been read. */
  static void checkLater(ObjectInputStream in, @Nullable HashedOwner<?, ?> owner)
      throws IOException {
    Validations.addView(
        in,
        pass -> {
          if (owner == null || owner.store() == null) {
            throw new InvalidObjectException("the view has no collection");
          }
        });
  }
}
