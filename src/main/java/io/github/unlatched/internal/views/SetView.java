package io.github.unlatched.internal.views;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** What the key and entry views of a map have in common. */
public abstract class SetView<K, V, T> extends AbstractSet<T> {
  /** Returns the map whose public methods answer for this view, so that an override sees them. */
  protected abstract Map<K, V> map();

  /** Returns the same entries, for the traversals. */
  protected abstract Traversable<K, V> source();

  /** Returns the length of array that the elements are likely to need. */
  protected long likelySize() {
    return source().size();
  }

  protected abstract Projection<K, V, T> projection();

  @Override
  public Iterator<T> iterator() {
    return source().iterator(projection());
  }

  @Override
  public final Spliterator<T> spliterator() {
    return source().spliterator(projection());
  }

  @Override
  public final Object[] toArray() {
    return new Presized<>(this, likelySize()).toArray();
  }

  @Override
  public final <A> A[] toArray(A[] array) {
    return new Presized<>(this, likelySize()).toArray(array);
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
    return other == this || Equality.ofSets(this, other);
  }

  @Override
  public final int hashCode() {
    return super.hashCode();
  }
}
