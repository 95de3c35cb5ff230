package io.github.unlatched.internal;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A view's link to its public collection. Serializing it writes that collection, so that a view
 * read back is again live, without the collection having to show its store to users.
 */
public interface Owner<K, V> extends Serializable {
  /** Returns the collection's store, or null while a stream has not yet got that far. */
  @Nullable OrderedStore<K, V> store();
}
