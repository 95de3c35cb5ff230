package io.github.unlatched.jmh.rivals;

import java.util.AbstractQueue;
import java.util.Comparator;
import java.util.Iterator;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;

/** A rival: the JDK's sorted set as a priority queue, with sequence numbers to keep ties apart. */
public final class NumberedSet<E> extends AbstractQueue<E> {
  private final AtomicLong sequence = new AtomicLong();
  private final ConcurrentSkipListSet<Numbered<E>> set;

  public NumberedSet(Comparator<? super E> order) {
    set =
        new ConcurrentSkipListSet<>(
            (left, right) -> {
              int side = order.compare(left.element, right.element);
              return side != 0 ? side : Long.compare(left.number, right.number);
            });
  }

  @Override
  public boolean offer(E element) {
    return set.add(new Numbered<>(element, sequence.getAndIncrement()));
  }

  @Override
  public E poll() {
    Numbered<E> first = set.pollFirst();
    return first == null ? null : first.element;
  }

  @Override
  public E peek() {
    Iterator<Numbered<E>> all = set.iterator();
    return all.hasNext() ? all.next().element : null;
  }

  /** It does not know the element's number, so it has to look at all. */
  @Override
  public boolean remove(Object element) {
    return set.stream().anyMatch(each -> each.element.equals(element) && set.remove(each));
  }

  @Override
  public int size() {
    return set.size();
  }

  @Override
  public Iterator<E> iterator() {
    return set.stream().map(each -> each.element).iterator();
  }

  private static final class Numbered<E> {
    final E element;
    final long number;

    Numbered(E element, long number) {
      this.element = element;
      this.number = number;
    }
  }
}
