package io.github.unlatched.internal.views;

import java.util.Enumeration;
import java.util.Iterator;

/** An enumeration that is an iterator too, as those of the JDK's hashed map are. */
@SuppressWarnings("JdkObsolete") // Old callers are what it is for.
public final class Enumerator<T> implements Enumeration<T>, Iterator<T> {
  private final Iterator<T> elements;

  private Enumerator(Iterator<T> elements) {
    this.elements = elements;
  }

  public static <K, V> Enumeration<K> ofKeys(Traversable<K, V> source) {
    return new Enumerator<>(Traversals.keyIterator(source));
  }

  public static <K, V> Enumeration<V> ofValues(Traversable<K, V> source) {
    return new Enumerator<>(source.iterator(Projection.values()));
  }

  @Override
  public boolean hasMoreElements() {
    return hasNext();
  }

  @Override
  public T nextElement() {
    return next();
  }

  @Override
  public boolean hasNext() {
    return elements.hasNext();
  }

  @Override
  public T next() {
    return elements.next();
  }

  @Override
  public void remove() {
    elements.remove();
  }
}
