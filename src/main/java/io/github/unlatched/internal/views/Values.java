package io.github.unlatched.internal.views;

import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Predicate;

/** The values of a map. */
public abstract class Values<K, V> extends AbstractCollection<V> {
  /** Returns the map whose public methods answer for this view, so that an override sees them. */
  protected abstract Map<K, V> map();

  /** Returns the same entries, for the traversals. */
  protected abstract Traversable<K, V> source();

  /** Returns the length of array that the elements are likely to need. */
  protected long likelySize() {
    return source().size();
  }

  @Override
  public Iterator<V> iterator() {
    return source().iterator(Projection.values());
  }

  @Override
  public Spliterator<V> spliterator() {
    return source().spliterator(Projection.values());
  }

  @Override
  public boolean contains(Object value) {
    return map().containsValue(value);
  }

  @Override
  public boolean removeIf(Predicate<? super V> filter) {
    return Traversals.removeIf(source(), Projection.values(), filter);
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
  public int size() {
    return map().size();
  }

  @Override
  public boolean isEmpty() {
    return map().isEmpty();
  }

  @Override
  public void clear() {
    map().clear();
  }
}
