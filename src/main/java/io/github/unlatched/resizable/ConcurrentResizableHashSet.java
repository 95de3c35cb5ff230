package io.github.unlatched.resizable;

import io.github.unlatched.internal.hashed.HashedArrivals;
import io.github.unlatched.internal.hashed.HashedBulk;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.views.Equality;
import io.github.unlatched.internal.views.Traversals;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A non-blocking hash set that grows and shrinks a few buckets at a time. It is the table of {@link
 * ConcurrentResizableHashMap}. One from {@link #compact} stores no values.
 *
 * <pre>{@code
 * Set<String> seen = new ConcurrentResizableHashSet<>();
 * if (seen.add(url)) {
 *   visit(url);
 * }
 * }</pre>
 *
 * <p><b>Concurrency.</b> {@code add}, {@code remove} and {@code contains} are linearizable and
 * lock-free, and in a set from {@link #waitFree} they finish in a bounded number of steps.
 * Iterators are weakly consistent, and bulk operations are not atomic.
 *
 * <p><b>Costs.</b> An operation on one element takes expected constant time, and no call pays for a
 * whole resize.
 *
 * <p><b>Against {@code ConcurrentHashMap.newKeySet()}.</b> No writer waits for another, and memory
 * comes back as it drains. Its serial form is its own.
 *
 * <p>Elements must not be null.
 *
 * @param <E> the type of elements
 */
public class ConcurrentResizableHashSet<E> extends AbstractSet<E> implements Serializable {
  private static final long serialVersionUID = 1;

  transient ResizableStore<E, Boolean> store;

  /** Makes an empty lock-free set. */
  public ConcurrentResizableHashSet() {
    this(0);
  }

  /**
   * Makes an empty lock-free set, which need not grow before it has a given size.
   *
   * @param expectedSize the number of elements to make room for
   * @throws IllegalArgumentException if the size is negative
   */
  public ConcurrentResizableHashSet(int expectedSize) {
    store = ResizableStore.create(Buckets.LISTS, expectedSize, false);
  }

  /**
   * Makes a set with the elements of a collection.
   *
   * @param elements the elements
   * @throws NullPointerException if the collection, or an element of it, is null
   */
  public ConcurrentResizableHashSet(Collection<? extends E> elements) {
    this(elements.size());
    for (E element : elements) {
      store.putIfAbsent(element, true);
    }
  }

  private ConcurrentResizableHashSet(ResizableStore<E, Boolean> store) {
    this.store = store;
  }

  /**
   * Makes an empty set in which a call that keeps losing to others is finished by them.
   *
   * @param <E> the type of elements
   * @return the set
   */
  public static <E> ConcurrentResizableHashSet<E> waitFree() {
    return new ConcurrentResizableHashSet<>(
        ResizableStore.<E, Boolean>create(Buckets.LISTS, 0, true));
  }

  /**
   * Makes an empty lock-free set whose buckets are arrays. It needs about half the memory, and is
   * slower, most of all at writes, since each copies a bucket of several elements.
   *
   * @param <E> the type of elements
   * @return the set
   */
  public static <E> ConcurrentResizableHashSet<E> compact() {
    return new ConcurrentResizableHashSet<>(
        ResizableStore.<E, Boolean>create(Buckets.KEY_ARRAYS, 0, false));
  }

  /** Returns the number of elements, in constant time. It is exact when no update is running. */
  @Override
  public int size() {
    return store.size();
  }

  @Override
  public boolean contains(Object element) {
    return store.get(element) != null;
  }

  @Override
  public boolean add(E element) {
    return store.putIfAbsent(element, true) == null;
  }

  @Override
  public boolean remove(Object element) {
    return store.remove(element) != null;
  }

  @Override
  public boolean containsAll(Collection<?> elements) {
    return HashedBulk.containsAll(this, elements);
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return HashedBulk.removeAll(this, store, elements);
  }

  @Override
  public void clear() {
    store.clear();
  }

  @Override
  public Iterator<E> iterator() {
    return Traversals.keyIterator(store);
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    Traversals.keySpliterator(store).forEachRemaining(action);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Traversals.keySpliterator(store);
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
   * Writes the set.
   *
   * @param out the stream
   * @throws IOException if the stream fails
   * @serialData the format version as an {@code int}, whether the set is wait-free and whether it
   *     is compact as {@code boolean}s, each element, and null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    StoredKind.write(out, store);
    SerialForm.writeEntries(out, store.cursor(), false);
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
    store = StoredKind.read(in, Buckets.KEY_ARRAYS);
    SerialForm.readEntries(in, new HashedArrivals<>(store), true);
  }

  /**
   * Refuses a stream that leaves this class out.
   *
   * @throws ObjectStreamException always
   */
  private void readObjectNoData() throws ObjectStreamException {
    throw SerialForm.noData();
  }
}
