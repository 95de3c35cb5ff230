package io.github.unlatched.skiptree;

import static io.github.unlatched.internal.ordered.OrderedStore.keyOrNull;
import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.SubSet;
import io.github.unlatched.internal.batches.Commit;
import io.github.unlatched.internal.ordered.OrderedForm;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.Owner;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.ordered.RunIterator;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.serial.Source;
import io.github.unlatched.internal.snapshots.SnapshotStore;
import io.github.unlatched.internal.snapshots.WholeSet;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.tree.Description;
import io.github.unlatched.internal.tree.SkipTree;
import io.github.unlatched.internal.views.Equality;
import io.github.unlatched.internal.views.Traversals;
import io.github.unlatched.keys.KeyEncoding;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free sorted set, to use in place of {@link java.util.concurrent.ConcurrentSkipListSet}. It
 * is the tree of {@link ConcurrentSkipTreeMap} without values.
 *
 * <pre>{@code
 * NavigableSet<Long> deadlines = new ConcurrentSkipTreeSet<>();
 * deadlines.add(1_500L);
 * Long earliest = deadlines.pollFirst();
 * }</pre>
 *
 * <p><b>Concurrency.</b> Operations on one element and navigation are linearizable and lock-free: a
 * thread that stalls holds no other up. Iterators and spliterators are weakly consistent, and bulk
 * operations are not atomic; a {@link #snapshot} is consistent.
 *
 * <p><b>Costs.</b> Operations on one element take logarithmic time, and {@link #size} constant
 * time. They are fastest for strings, numbers and times, and under a {@link KeyEncoding} or a
 * {@link io.github.unlatched.keys.LearnedOrder}.
 *
 * <p><b>Against the JDK's set.</b> It takes less memory, and allocates more for each change. Its
 * serial form is its own, and its views are not of this class. Kotlin sees which results may be
 * null.
 *
 * <p>Elements must not be null, and must not change while they are in the set.
 *
 * @param <E> the type of elements
 */
public class ConcurrentSkipTreeSet<E> extends AbstractSet<E>
    implements NavigableSet<E>, Cloneable, Serializable {
  private static final long serialVersionUID = 1;

  static {
    Handles.initialize(Commit.class); // Or a first batch on a full heap would disable it for good.
  }

  transient SkipTree<E, Boolean> tree;

  /** Makes an empty set in the natural order of its elements. */
  public ConcurrentSkipTreeSet() {
    tree = new SkipTree<>(null, false);
  }

  /**
   * Makes an empty set.
   *
   * @param comparator the order of the elements, or null for their natural order
   */
  public ConcurrentSkipTreeSet(@Nullable Comparator<? super E> comparator) {
    tree = new SkipTree<>(comparator, false);
  }

  /**
   * Makes a set of a collection's elements, in their natural order.
   *
   * @param elements the collection to copy
   * @throws ClassCastException if its elements cannot be compared with each other
   * @throws NullPointerException if it, or an element of it, is null
   */
  @SuppressWarnings("this-escape") // A subclass's add sees these elements, as with the JDK's set.
  public ConcurrentSkipTreeSet(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  /**
   * Makes a copy of a sorted set, in the same order. It takes linear time, except in a subclass,
   * whose {@code addAll} is called.
   *
   * @param elements the set to copy
   * @throws NullPointerException if it, or an element of it, is null
   */
  @SuppressWarnings("this-escape") // A subclass's add sees these elements, as with the JDK's set.
  public ConcurrentSkipTreeSet(SortedSet<E> elements) {
    this(elements.comparator());
    if (getClass() == ConcurrentSkipTreeSet.class) {
      tree.load(elements, true);
    } else {
      addAll(elements);
    }
  }

  /**
   * Returns the set as it is at one instant of this call, at the cost of {@link
   * ConcurrentSkipTreeMap#snapshot}.
   *
   * @return a read-only set, to be closed after use
   */
  public SetSnapshot<E> snapshot() {
    return new Snapshot<>(SnapshotStore.of(tree));
  }

  /** Ends all writing at one instant, as {@link ConcurrentSkipTreeMap#seal} does. */
  public void seal() {
    Commit.seal(tree.trunk());
  }

  /**
   * Tells whether the set has been {@link #seal sealed}.
   *
   * @return true if writes throw
   */
  public boolean isSealed() {
    return tree.isSealed();
  }

  /**
   * Removes the first element only if that very element passes a test. The test runs again whenever
   * another call has changed that end meanwhile, so it should not itself change the set.
   *
   * @param test the test
   * @return the element, or null if the set is empty or the element fails
   * @throws NullPointerException if the test is null
   */
  public @Nullable E pollFirstIf(Predicate<? super E> test) {
    return pollIf(1, test);
  }

  /**
   * Does as {@link #pollFirstIf} with the last element.
   *
   * @param test the test
   * @return the element, or null if the set is empty or the element fails
   * @throws NullPointerException if the test is null
   */
  public @Nullable E pollLastIf(Predicate<? super E> test) {
    return pollIf(-1, test);
  }

  private @Nullable E pollIf(int step, Predicate<? super E> test) {
    requireNonNull(test, "test is null");
    return keyOrNull(tree.pollEnd(step, entry -> test.test(entry.getKey())));
  }

  /**
   * Says how the set is being searched: by built-in, given or guessed prefixes, and from which
   * fields; or by comparisons alone, and why. It is for people to read, and its wording may change.
   *
   * @return words such as {@code by guessed prefixes, from key.row rising, then key.time falling}
   */
  public String describeSearch() {
    return Description.of(tree);
  }

  /** Returns the number of elements, in constant time. It is exact when no update is running. */
  @Override
  public int size() {
    return tree.size();
  }

  @Override
  public boolean isEmpty() {
    return tree.isEmpty();
  }

  @Override
  public boolean contains(Object element) {
    return tree.get(element) != null;
  }

  @Override
  public boolean add(E element) {
    return tree.putIfAbsent(element, true) == null;
  }

  @Override
  public boolean remove(Object element) {
    return tree.remove(element) != null;
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return SubSet.removeEach(this, elements);
  }

  @Override
  public void clear() {
    tree.clear(Range.ALL);
  }

  @Override
  public Iterator<E> iterator() {
    return new RunIterator.OfKeys<>(link());
  }

  @Override
  public Iterator<E> descendingIterator() {
    return new RunIterator.OfKeys<>(view().descendingMap());
  }

  @Override
  public Spliterator<E> spliterator() {
    return Traversals.keySpliterator(link());
  }

  @Override
  public @Nullable Comparator<? super E> comparator() {
    return tree.comparator();
  }

  @Override
  public E first() {
    return Cursor.present(tree.firstKey());
  }

  @Override
  public @Nullable E pollFirst() {
    return keyOrNull(tree.pollEnd(1, null));
  }

  @Override
  public E last() {
    return Cursor.present(keyOrNull(tree.entryAtEnd(-1)));
  }

  @Override
  public @Nullable E pollLast() {
    return keyOrNull(tree.pollEnd(-1, null));
  }

  @Override
  public @Nullable E lower(E element) {
    return tree.nearestKey(element, false, -1);
  }

  @Override
  public @Nullable E floor(E element) {
    return tree.nearestKey(element, true, -1);
  }

  @Override
  public @Nullable E ceiling(E element) {
    return tree.nearestKey(element, true, 1);
  }

  @Override
  public @Nullable E higher(E element) {
    return tree.nearestKey(element, false, 1);
  }

  @Override
  public NavigableSet<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
    return new SubSet<>(view().subMap(from, fromInclusive, to, toInclusive));
  }

  @Override
  public NavigableSet<E> subSet(E from, E to) {
    return subSet(from, true, to, false);
  }

  @Override
  public NavigableSet<E> headSet(E to, boolean inclusive) {
    return new SubSet<>(view().headMap(to, inclusive));
  }

  @Override
  public NavigableSet<E> headSet(E to) {
    return headSet(to, false);
  }

  @Override
  public NavigableSet<E> tailSet(E from, boolean inclusive) {
    return new SubSet<>(view().tailMap(from, inclusive));
  }

  @Override
  public NavigableSet<E> tailSet(E from) {
    return tailSet(from, true);
  }

  @Override
  public NavigableSet<E> descendingSet() {
    return new SubSet<>(view().descendingMap());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || Equality.ofSets(this, other);
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }

  /**
   * Returns a shallow copy of the same class, in linear time. Like an iterator, it may or may not
   * reflect updates that run meanwhile.
   */
  @Override
  @SuppressWarnings("unchecked") // Object.clone keeps the class.
  public ConcurrentSkipTreeSet<E> clone() {
    try {
      ConcurrentSkipTreeSet<E> copy = (ConcurrentSkipTreeSet<E>) super.clone();
      copy.tree = tree.emptyCopy();
      copy.tree.load(view().keySet(), true);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private Owner<E, Boolean> link() {
    return new Link<>(this);
  }

  private SubMap<E, Boolean> view() {
    return new SubMap<>(link());
  }

  /**
   * Writes the set.
   *
   * @param out the stream
   * @throws IOException if the stream fails
   * @serialData the format version as an {@code int}, the comparator, each element in order, and
   *     null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    OrderedForm.write(out, tree, false);
  }

  /**
   * Reads the form that {@code writeObject} wrote.
   *
   * @param in the stream
   * @throws IOException if the stream fails or is damaged
   * @throws ClassNotFoundException if it names an unknown class
   */
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    Source source = new Source(in);
    tree = new SkipTree<>(OrderedForm.<E>readOrder(source), false);
    OrderedForm.readEntries(source, tree, true);
  }

  /**
   * Refuses a stream that leaves this class out.
   *
   * @throws ObjectStreamException always
   */
  private void readObjectNoData() throws ObjectStreamException {
    throw SerialForm.noData();
  }

  /**
   * Its name and field are the serial form of views.
   *
   * @param <E> the type of elements
   */
  private static final class Link<E> implements Owner<E, Boolean> {
    private static final long serialVersionUID = 1;

    private final @Nullable ConcurrentSkipTreeSet<E> set;

    Link(ConcurrentSkipTreeSet<E> set) {
      this.set = set;
    }

    @Override
    public @Nullable OrderedStore<E, Boolean> storeOrNull() {
      return set == null ? null : set.tree;
    }
  }

  private static final class Snapshot<E> extends WholeSet<E> implements SetSnapshot<E> {
    Snapshot(SnapshotStore<E, Boolean> store) {
      super(store);
    }
  }
}
