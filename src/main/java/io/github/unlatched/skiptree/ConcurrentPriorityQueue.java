package io.github.unlatched.skiptree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.ordered.LeafRead;
import io.github.unlatched.internal.ordered.OrderedForm;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.queue.QueueArrivals;
import io.github.unlatched.internal.queue.QueueIterator;
import io.github.unlatched.internal.queue.QueueSpliterator;
import io.github.unlatched.internal.queue.Ties;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.serial.Source;
import io.github.unlatched.internal.tree.SkipTree;
import io.github.unlatched.internal.views.Queues;
import io.github.unlatched.keys.KeyEncoding;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.PriorityQueue;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded, lock-free priority queue. Its head is its least element. Equal elements are all
 * kept, and leave in order of arrival, so they need no sequence numbers.
 *
 * <pre>{@code
 * ConcurrentPriorityQueue<Timer> timers =
 *     new ConcurrentPriorityQueue<>(KeyEncoding.comparingLong(Timer::deadline));
 * timers.offer(timer);
 * Timer due = timers.pollIf(head -> head.deadline() <= now); // Null if none is due.
 * }</pre>
 *
 * <p><b>Concurrency.</b> {@link #offer}, {@link #peek}, {@link #poll}, {@link #pollIf}, {@link
 * #contains} and {@link #remove(Object)} are linearizable and lock-free. Nothing blocks: for takers
 * that wait, see {@link ConcurrentPriorityBlockingQueue} and {@link ConcurrentDelayQueue}. Bulk
 * operations are not atomic.
 *
 * <p><b>Costs.</b> {@code offer} takes logarithmic time, and is fastest for numbers, strings and
 * elements under a {@link KeyEncoding}. {@code contains} and {@code remove} take that, plus a call
 * of {@code equals} for each element that ties with their argument; to cancel quickly among many,
 * add an id to the order. {@code peek}, {@code poll} and {@link #size} take constant time.
 *
 * <p>Elements must not be null, and must not change their order while they are in the queue. One
 * may be changed and offered again as soon as it has left.
 *
 * <p>The elements are kept in the skip tree of {@link ConcurrentSkipTreeSet}.
 *
 * @param <E> the type of elements
 */
public class ConcurrentPriorityQueue<E> extends AbstractQueue<E> implements Serializable {
  private static final long serialVersionUID = 1;

  transient SkipTree<E, Boolean> tree;

  /** Makes an empty queue, in the elements' natural order. */
  public ConcurrentPriorityQueue() {
    tree = Ties.newTree(null);
  }

  /**
   * Makes an empty queue.
   *
   * @param comparator the order, or null for the natural one
   */
  public ConcurrentPriorityQueue(@Nullable Comparator<? super E> comparator) {
    tree = Ties.newTree(comparator);
  }

  /**
   * Makes a queue of some elements. It has their order if they are in a {@link SortedSet}, a {@link
   * PriorityQueue}, a {@link PriorityBlockingQueue} or a queue of this class, and else the natural
   * one.
   *
   * @param elements the elements
   * @throws NullPointerException if the collection, or an element, is null
   * @throws ClassCastException if the elements cannot be compared
   */
  public ConcurrentPriorityQueue(Collection<? extends E> elements) {
    tree = Ties.newTree(orderOf(requireNonNull(elements, "elements is null")));
    for (E element : elements) {
      Ties.add(tree, Queues.checkElement(element));
    }
  }

  /**
   * Returns the order of the elements.
   *
   * @return the comparator, or null for the natural order
   */
  public @Nullable Comparator<? super E> comparator() {
    return tree.comparator();
  }

  /**
   * Adds an element, after all that tie with it.
   *
   * @param element the element
   * @return true
   * @throws NullPointerException if the element is null
   * @throws ClassCastException if it cannot be compared with the others
   */
  @Override
  public boolean offer(E element) {
    Ties.add(tree, Queues.checkElement(element));
    return true;
  }

  @Override
  public @Nullable E peek() {
    return tree.firstKey();
  }

  @Override
  public @Nullable E poll() {
    return OrderedStore.keyOrNull(tree.pollEnd(1, null));
  }

  /**
   * Removes the head only if that very element passes a test. The test runs again whenever another
   * call has changed the front of the queue meanwhile, so it should not itself change the queue.
   *
   * @param test the test
   * @return the head, or null if the queue is empty or its head fails
   * @throws NullPointerException if the test is null
   */
  public @Nullable E pollIf(Predicate<? super E> test) {
    requireNonNull(test, "test is null");
    return OrderedStore.keyOrNull(tree.pollEnd(1, head -> test.test(head.getKey())));
  }

  /**
   * Looks for an equal element, among those that tie with it in the queue's order.
   *
   * @param element the element
   * @return true if there is one; false also for null, or for what cannot be compared
   */
  @Override
  public boolean contains(@Nullable Object element) {
    return element != null && find(element) != null;
  }

  /**
   * Removes the earliest equal element, among those that tie with it in the queue's order. So to
   * change an element's priority, remove it first.
   *
   * @param element the element
   * @return true if there was one; false also for null, or for what cannot be compared
   */
  @Override
  public boolean remove(@Nullable Object element) {
    return element != null && Ties.remove(tree, find(element), element);
  }

  /**
   * Removes the very elements that pass a test, in linear time. It compares none, so the test may
   * change an element that it passes; unless another thread is offering, whose search could meet
   * the changed element.
   *
   * @param filter the test
   * @return true if this call removed any
   */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter, "filter is null");
    return new QueueIterator<>(tree).removeIf(filter);
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    requireNonNull(elements, "elements is null");
    return new QueueIterator<>(tree).removeIf(elements::contains);
  }

  @Override
  public boolean retainAll(Collection<?> elements) {
    requireNonNull(elements, "elements is null");
    return new QueueIterator<>(tree).removeIf(element -> !elements.contains(element));
  }

  @Override
  public boolean isEmpty() {
    return tree.isEmpty();
  }

  /** Returns the number of elements, in constant time. It is exact when no update is running. */
  @Override
  public int size() {
    return tree.size();
  }

  @Override
  public void clear() {
    tree.clear(Range.ALL);
  }

  /**
   * Returns the elements in the order in which they would leave. The iterator reads them all at
   * once, in a step for every few dozen, and shows no later change. It returns each element that
   * was present throughout that reading, once. Its {@code remove} takes that very object, even if
   * it has been changed; though if it is in the queue twice, perhaps from its other place.
   *
   * @return the iterator
   */
  @Override
  public Iterator<E> iterator() {
    return new QueueIterator<>(tree);
  }

  /**
   * Returns a spliterator over a copy, which it makes as an iterator does, but at its first use.
   *
   * @return the spliterator, which is {@code ORDERED} and {@code NONNULL}
   */
  @Override
  public Spliterator<E> spliterator() {
    return new QueueSpliterator<>(tree, Spliterator.ORDERED | Spliterator.NONNULL);
  }

  private @Nullable LeafRead find(Object element) {
    try {
      return Ties.find(tree, element);
    } catch (ClassCastException ofAnotherType) {
      return null; // The JDK's queues only call equals, and so answer false.
    }
  }

  private static @Nullable Comparator<?> orderOf(Collection<?> elements) {
    if (elements instanceof SortedSet) {
      return ((SortedSet<?>) elements).comparator();
    } else if (elements instanceof PriorityQueue) {
      return ((PriorityQueue<?>) elements).comparator();
    } else if (elements instanceof PriorityBlockingQueue) {
      return ((PriorityBlockingQueue<?>) elements).comparator();
    }
    return elements instanceof ConcurrentPriorityQueue
        ? ((ConcurrentPriorityQueue<?>) elements).comparator()
        : null;
  }

  /**
   * Writes the queue.
   *
   * @param out the stream
   * @throws IOException if the stream fails
   * @serialData the format version as an {@code int}, the comparator or null, each element in
   *     order, and null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeVersion(out);
    out.writeObject(tree.comparator());
    SerialForm.writeElements(out, new QueueIterator<>(tree));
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
    tree = Ties.newTree(OrderedForm.<E>readOrder(source));
    SerialForm.readEntries(source, new QueueArrivals<>(tree), true);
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
