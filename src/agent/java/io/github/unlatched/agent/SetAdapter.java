package io.github.unlatched.agent;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.SubSet;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import java.io.ObjectStreamException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A {@link ConcurrentSkipListSet} by its type, and a skip tree's set in all that it does. Its views
 * are of this class too, as the JDK's are of its own.
 *
 * @param <E> the type of elements
 */
public final class SetAdapter<E> extends ConcurrentSkipListSet<E> {
  private static final long serialVersionUID = 1;

  private final transient SetStandIn<E> map;

  /** All of the tree, or a view of it. */
  private final transient NavigableSet<E> elements;

  public SetAdapter() {
    this((Comparator<E>) null);
  }

  public SetAdapter(Comparator<? super E> order) {
    this(new SetStandIn<>(order));
  }

  public SetAdapter(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  public SetAdapter(SortedSet<E> elements) {
    this(new SetStandIn<>(elements.comparator(), copyOf(elements)));
  }

  private SetAdapter(SetStandIn<E> map) {
    this(map, map.tree);
  }

  private SetAdapter(SetStandIn<E> map, NavigableSet<E> elements) {
    this.map = map;
    this.elements = elements;
  }

  private static <E> ConcurrentSkipTreeSet<E> copyOf(SortedSet<E> elements) {
    if (!Orders.areLearned()) {
      return new ConcurrentSkipTreeSet<>(elements);
    }
    ConcurrentSkipTreeSet<E> copy =
        new ConcurrentSkipTreeSet<>(Orders.forTree(elements.comparator()));
    copy.addAll(elements);
    return copy;
  }

  private NavigableSet<E> view(NavigableSet<E> part) {
    return new SetAdapter<>(map, part);
  }

  private boolean isView() {
    return elements != map.tree;
  }

  private SubMap<E, Boolean> asRange() {
    if (!isView()) {
      return new RangeAdapter<>(map, Range.ALL, false);
    }
    SubMap<E, Boolean> view = ((SubSet<E>) elements).map();
    return new RangeAdapter<>(map, view.range(), view.isDescending());
  }

  private Object writeReplace() throws ObjectStreamException {
    return SetStandIn.jdkSetOver(isView() ? asRange() : map);
  }

  @Override
  public Comparator<? super E> comparator() {
    return isView() ? asRange().comparator() : map.comparator();
  }

  @Override
  public ConcurrentSkipListSet<E> clone() {
    return isView()
        ? new SetAdapter<>(this)
        : new SetAdapter<>(new SetStandIn<>(comparator(), map.tree.clone()));
  }

  @Override
  public int size() {
    return elements.size();
  }

  @Override
  public boolean isEmpty() {
    return elements.isEmpty();
  }

  @Override
  public void clear() {
    elements.clear();
  }

  @Override
  public boolean contains(Object element) {
    return elements.contains(element);
  }

  @Override
  public boolean containsAll(Collection<?> others) {
    return elements.containsAll(others);
  }

  @Override
  public boolean add(E element) {
    return elements.add(element);
  }

  @Override
  public boolean addAll(Collection<? extends E> others) {
    return elements.addAll(others);
  }

  @Override
  public boolean remove(Object element) {
    return elements.remove(element);
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    return elements.removeAll(others);
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    return elements.retainAll(others);
  }

  @Override
  public boolean removeIf(Predicate<? super E> test) {
    return elements.removeIf(test);
  }

  @Override
  public Iterator<E> iterator() {
    return elements.iterator();
  }

  @Override
  public Iterator<E> descendingIterator() {
    return elements.descendingIterator();
  }

  @Override
  public Spliterator<E> spliterator() {
    return Orders.areLearned() ? asRange().keySet().spliterator() : elements.spliterator();
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    elements.forEach(action);
  }

  @Override
  public Object[] toArray() {
    return elements.toArray();
  }

  @Override
  public <T> T[] toArray(T[] array) {
    return elements.toArray(array);
  }

  @Override
  public E first() {
    return elements.first();
  }

  @Override
  public E last() {
    return elements.last();
  }

  @Override
  public E pollFirst() {
    return elements.pollFirst();
  }

  @Override
  public E pollLast() {
    return elements.pollLast();
  }

  @Override
  public E lower(E element) {
    return elements.lower(element);
  }

  @Override
  public E floor(E element) {
    return elements.floor(element);
  }

  @Override
  public E ceiling(E element) {
    return elements.ceiling(element);
  }

  @Override
  public E higher(E element) {
    return elements.higher(element);
  }

  @Override
  public NavigableSet<E> subSet(E from, boolean hasFrom, E to, boolean hasTo) {
    return view(elements.subSet(from, hasFrom, to, hasTo));
  }

  @Override
  public NavigableSet<E> headSet(E to, boolean hasTo) {
    return view(elements.headSet(to, hasTo));
  }

  @Override
  public NavigableSet<E> tailSet(E from, boolean hasFrom) {
    return view(elements.tailSet(from, hasFrom));
  }

  @Override
  public NavigableSet<E> descendingSet() {
    return view(elements.descendingSet());
  }

  @Override
  public NavigableSet<E> subSet(E from, E to) {
    return subSet(from, true, to, false);
  }

  @Override
  public NavigableSet<E> headSet(E to) {
    return headSet(to, false);
  }

  @Override
  public NavigableSet<E> tailSet(E from) {
    return tailSet(from, true);
  }

  @Override
  public boolean equals(Object other) {
    return other == this || elements.equals(other);
  }

  @Override
  public int hashCode() {
    return elements.hashCode();
  }

  /** The inherited one goes through the elements, and knows a set that holds itself. */
  @Override
  public String toString() {
    return super.toString();
  }

  // Java 21 added these.

  public void addFirst(E element) {
    throw new UnsupportedOperationException("a sorted set chooses an element's place");
  }

  public void addLast(E element) {
    addFirst(element);
  }

  public NavigableSet<E> reversed() {
    return descendingSet();
  }
}
