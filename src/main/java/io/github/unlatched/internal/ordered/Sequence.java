package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.views.Traversable;

/** The entries of an ordered collection, or of a range of one. */
public interface Sequence<K, V> extends Traversable<K, V> {
  @Override
  RunCursor<K, V> cursor();
}
