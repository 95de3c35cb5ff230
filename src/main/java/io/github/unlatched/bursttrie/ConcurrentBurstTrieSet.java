package io.github.unlatched.bursttrie;

import static io.github.unlatched.internal.ordered.OrderedStore.keyOrNull;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.SubSet;
import io.github.unlatched.internal.ordered.OrderedForm;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.Owner;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.ordered.RunIterator;
import io.github.unlatched.internal.runs.Probe;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.serial.Source;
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
import java.util.Map;
import java.util.NavigableSet;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free sorted set of elements that a {@link KeyEncoding} shows as bytes. It is the trie of
 * {@link ConcurrentBurstTrieMap} without values.
 *
 * <pre>{@code
 * ConcurrentBurstTrieSet<String> words = ConcurrentBurstTrieSet.forStrings();
 * words.addAll(List.of("latch", "late", "lock"));
 * words.prefixSet("lat"); // [latch, late]
 * words.longestPrefix("latest"); // "late"
 * }</pre>
 *
 * <p><b>Concurrency.</b> Operations on one element, navigation and {@link #longestPrefix} are
 * linearizable and lock-free. A poll gives one caller an element that was first (or last) at some
 * instant of the call. Iterators are weakly consistent, and bulk operations are not atomic.
 *
 * <p><b>Costs.</b> An operation on one element takes time proportional to its length at most, and
 * {@link #size} constant time.
 *
 * <p><b>Against {@code ConcurrentSkipListSet}.</b> It can search by prefix, and takes less memory.
 * It needs an encoding in place of a comparator, and allocates more for each change. Its serial
 * form is its own.
 *
 * <p>Elements must not be null, and must not change while they are in the set.
 *
 * @param <E> the type of elements
 */
public class ConcurrentBurstTrieSet<E> extends AbstractSet<E>
    implements NavigableSet<E>, Cloneable, Serializable {
  private static final long serialVersionUID = 1;

  transient BurstTrie<E, Boolean> trie;

  /**
   * Makes an empty set.
   *
   * @param encoding the bytes, and so the order, of the elements
   * @throws NullPointerException if the encoding is null
   */
  public ConcurrentBurstTrieSet(KeyEncoding<? super E> encoding) {
    trie = new BurstTrie<>(encoding, false);
  }

  /**
   * Makes a set with the elements of a collection.
   *
   * @param encoding the bytes, and so the order, of the elements
   * @param elements the elements to copy
   * @throws NullPointerException if an argument or an element is null
   */
  @SuppressWarnings("this-escape") // A subclass's add sees these elements, as with the JDK's set.
  public ConcurrentBurstTrieSet(KeyEncoding<? super E> encoding, Collection<? extends E> elements) {
    this(encoding);
    addAll(elements);
  }

  /**
   * Makes an empty set of strings, in the order of {@link String#compareTo}.
   *
   * @return the set
   */
  public static ConcurrentBurstTrieSet<String> forStrings() {
    return new ConcurrentBurstTrieSet<>(KeyEncoding.forStrings());
  }

  /**
   * Makes an empty set of longs, in numerical order.
   *
   * @return the set
   */
  public static ConcurrentBurstTrieSet<Long> forLongs() {
    return new ConcurrentBurstTrieSet<>(KeyEncoding.forLongs());
  }

  /**
   * Makes an empty set of integers, in numerical order.
   *
   * @return the set
   */
  public static ConcurrentBurstTrieSet<Integer> forIntegers() {
    return new ConcurrentBurstTrieSet<>(KeyEncoding.forIntegers());
  }

  /**
   * Makes an empty set of byte arrays, ordered as unsigned bytes. An array must not change while it
   * is in the set.
   *
   * @return the set
   */
  public static ConcurrentBurstTrieSet<byte[]> forBytes() {
    return new ConcurrentBurstTrieSet<>(KeyEncoding.forBytes());
  }

  /**
   * Returns a live view of the elements whose bytes start with those of a prefix, the prefix itself
   * included. Like any subset, it refuses to add an element outside its range. Under an order that
   * is built of fields, {@link io.github.unlatched.keys.FieldEncoding} says what starts with what.
   *
   * @param prefix the prefix, which must not change while the view is in use
   * @return the view
   * @throws NullPointerException if the prefix is null
   */
  public NavigableSet<E> prefixSet(E prefix) {
    return new SubSet<>(new SubMap<>(link()).group(prefix));
  }

  /**
   * Finds the longest element that a given one starts with, which may be that one itself.
   * Linearizable.
   *
   * @param element the element to match
   * @return the element in the set, or null if there is none
   * @throws NullPointerException if the element is null
   */
  public @Nullable E longestPrefix(E element) {
    Map.Entry<E, Boolean> entry = trie.longestPrefix(element);
    return entry == null ? null : entry.getKey();
  }

  /** Returns the number of elements, in constant time. It is exact when no update is running. */
  @Override
  public int size() {
    return trie.size();
  }

  @Override
  public boolean isEmpty() {
    return trie.isEmpty();
  }

  @Override
  public boolean contains(Object element) {
    return trie.get(element) != null;
  }

  @Override
  public boolean add(E element) {
    return trie.putIfAbsent(element, true) == null;
  }

  @Override
  public boolean remove(Object element) {
    return trie.remove(element) != null;
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return SubSet.removeEach(this, elements);
  }

  @Override
  public void clear() {
    trie.clear(Range.ALL);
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
  public Comparator<? super E> comparator() {
    return trie.comparator();
  }

  @Override
  public E first() {
    return trie.keyAtEnd(1);
  }

  @Override
  public @Nullable E pollFirst() {
    return keyOrNull(trie.pollEnd(1));
  }

  @Override
  public E last() {
    return trie.keyAtEnd(-1);
  }

  @Override
  public @Nullable E pollLast() {
    return keyOrNull(trie.pollEnd(-1));
  }

  @Override
  public @Nullable E lower(E element) {
    return trie.nearestKey(element, false, -1);
  }

  @Override
  public @Nullable E floor(E element) {
    return trie.nearestKey(element, true, -1);
  }

  @Override
  public @Nullable E ceiling(E element) {
    return trie.nearestKey(element, true, 1);
  }

  @Override
  public @Nullable E higher(E element) {
    return trie.nearestKey(element, false, 1);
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
   * Returns a shallow copy of the same class. Like an iterator, it may or may not reflect updates
   * that run meanwhile.
   */
  @Override
  @SuppressWarnings("unchecked") // Object.clone keeps the class.
  public ConcurrentBurstTrieSet<E> clone() {
    try {
      ConcurrentBurstTrieSet<E> copy = (ConcurrentBurstTrieSet<E>) super.clone();
      copy.trie = trie.emptyCopy();
      copy.trie.load(view().keySet(), true);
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
   * @serialData the format version as an {@code int}, the encoding, each element in order, and null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    OrderedForm.write(out, trie, false);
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
    trie = BurstTrie.inOrder(OrderedForm.<E>readOrder(source), false);
    OrderedForm.readEntries(source, trie, true);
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

    private final @Nullable ConcurrentBurstTrieSet<E> set;

    Link(ConcurrentBurstTrieSet<E> set) {
      this.set = set;
    }

    @Override
    public @Nullable OrderedStore<E, Boolean> storeOrNull() {
      return set == null ? null : set.trie;
    }

    @Override
    public Probe probeAfter(Object prefix) {
      return new PrefixEnd(prefix);
    }
  }
}
