package io.github.unlatched.internal.views;

import java.util.AbstractCollection;
import java.util.Iterator;

/**
 * A view's elements with a likely size. Its {@code toArray} copes with any other, and spares the
 * view a call of the map's {@code size}, which the JDK's views do not make.
 */
final class Presized<T> extends AbstractCollection<T> {
  private final Iterable<T> elements;
  private final int likelySize;

  Presized(Iterable<T> elements, long likelySize) {
    this.elements = elements;
    this.likelySize = (int) Math.min(likelySize, Integer.MAX_VALUE);
  }

  @Override
  public Iterator<T> iterator() {
    return elements.iterator();
  }

  @Override
  public int size() {
    return likelySize;
  }
}
