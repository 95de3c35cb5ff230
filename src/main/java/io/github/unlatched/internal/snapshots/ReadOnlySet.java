package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.SubSet;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The keys of a snapshot, or of a range of one, as read-only as a {@link ReadOnlyMap}. */
public class ReadOnlySet<E> extends AbstractSet<E> implements NavigableSet<E> {
  private final SnapshotStore<E, ?> store;
  private final NavigableSet<E> view;

  /** Makes a view of the whole snapshot of a set. */
  protected ReadOnlySet(SnapshotStore<E, Boolean> store) {
    this(store, new SubSet<>(store.view()));
  }

  ReadOnlySet(SnapshotStore<E, ?> store, NavigableSet<E> view) {
    this.store = store;
    this.view = view;
  }

  @Override
  public int size() {
    return open().size();
  }

  @Override
  public boolean isEmpty() {
    return open().isEmpty();
  }

  @Override
  public boolean contains(Object element) {
    return open().contains(element);
  }

  @Override
  public Iterator<E> iterator() {
    return open().iterator();
  }

  @Override
  public Iterator<E> descendingIterator() {
    return open().descendingIterator();
  }

  @Override
  public Spliterator<E> spliterator() {
    return open().spliterator();
  }

  @Override
  public @Nullable Comparator<? super E> comparator() {
    return open().comparator();
  }

  @Override
  public E first() {
    return open().first();
  }

  @Override
  public E last() {
    return open().last();
  }

  @Override
  public @Nullable E lower(E element) {
    return open().lower(element);
  }

  @Override
  public @Nullable E floor(E element) {
    return open().floor(element);
  }

  @Override
  public @Nullable E ceiling(E element) {
    return open().ceiling(element);
  }

  @Override
  public @Nullable E higher(E element) {
    return open().higher(element);
  }

  @Override
  public NavigableSet<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
    return new ReadOnlySet<>(store, open().subSet(from, fromInclusive, to, toInclusive));
  }

  @Override
  public NavigableSet<E> headSet(E to, boolean inclusive) {
    return new ReadOnlySet<>(store, open().headSet(to, inclusive));
  }

  @Override
  public NavigableSet<E> tailSet(E from, boolean inclusive) {
    return new ReadOnlySet<>(store, open().tailSet(from, inclusive));
  }

  @Override
  public NavigableSet<E> descendingSet() {
    return new ReadOnlySet<>(store, open().descendingSet());
  }

  @Override
  public boolean add(E element) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public boolean remove(Object element) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public boolean retainAll(Collection<?> elements) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public @Nullable E pollFirst() {
    throw SnapshotStore.readOnly();
  }

  @Override
  public @Nullable E pollLast() {
    throw SnapshotStore.readOnly();
  }

  @Override
  public void clear() {
    throw SnapshotStore.readOnly();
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

  private NavigableSet<E> open() {
    store.checkOpen();
    return view;
  }
}
