package io.github.unlatched.internal;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** What the key and entry views of a map have in common. */
abstract class SetView<K, V, T> extends AbstractSet<T> {
  abstract Traversable<K, V> map();

  abstract Projection<K, V, T> projection();

  @Override
  public final Iterator<T> iterator() {
    return new CursorIterator<>(map(), projection());
  }

  @Override
  public final Spliterator<T> spliterator() {
    return map().spliterator(projection());
  }

  @Override
  public final int size() {
    return map().size();
  }

  @Override
  public final boolean isEmpty() {
    return map().isEmpty();
  }

  @Override
  public final void clear() {
    map().clear();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other == this || Traversals.hasSameElements(this, other);
  }

  @Override
  public final int hashCode() {
    return super.hashCode();
  }
}
