package io.github.unlatched.expander;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.serial.Source;
import io.github.unlatched.internal.views.Queues;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.AbstractQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded first-in, first-out queue in which {@code offer} and {@code poll} finish in a
 * bounded number of steps, whatever other threads do. Choose it for that bound: {@code
 * ConcurrentLinkedQueue} is as small and somewhat faster.
 *
 * <pre>{@code
 * Queue<Order> orders = new WaitFreeQueue<>();
 * orders.offer(order);
 * Order oldest = orders.poll();
 * }</pre>
 *
 * <p><b>Concurrency.</b> {@link #offer} and {@link #poll} are linearizable and wait-free, for any
 * number of threads. {@link #peek}, {@link #isEmpty} and {@link #remove(Object)} are linearizable
 * and lock-free. Iterators are weakly consistent, and bulk operations are not atomic.
 *
 * <p><b>Costs.</b> An element takes one node of two references. A poll that needs help keeps its
 * claim in an {@link Expander} while it runs. {@link #size} counts the elements.
 *
 * <p>Elements must not be null.
 *
 * <p>The algorithm follows the wait-free queue of Alex Kogan and Erez Petrank.
 *
 * @param <E> the type of elements
 */
public class WaitFreeQueue<E> extends AbstractQueue<E> implements Serializable {
  private static final long serialVersionUID = 1;

  transient HelpedQueue queue = new HelpedQueue();

  /** Makes an empty queue. */
  public WaitFreeQueue() {}

  /**
   * Makes a queue of some elements, in the order of their iterator.
   *
   * @param elements the elements
   * @throws NullPointerException if the collection, or an element, is null
   */
  public WaitFreeQueue(Collection<? extends E> elements) {
    for (E element : requireNonNull(elements, "elements is null")) {
      queue.offer(Queues.checkElement(element));
    }
  }

  @Override
  public boolean offer(E element) {
    queue.offer(Queues.checkElement(element));
    return true;
  }

  /**
   * Adds some elements, in the order of their iterator. It reads them all first, so it adds none if
   * one is null, and it may be given a view of this queue. Other threads' elements may come between
   * them.
   *
   * @throws NullPointerException if the collection, or an element, is null
   * @throws IllegalArgumentException if the collection is this queue
   */
  @Override
  public boolean addAll(Collection<? extends E> elements) {
    if (requireNonNull(elements, "elements is null") == this) {
      throw new IllegalArgumentException("a queue cannot be added to itself");
    }
    List<E> checked = new ArrayList<>();
    for (E element : elements) {
      checked.add(Queues.checkElement(element));
    }
    for (E element : checked) {
      queue.offer(element);
    }
    return !checked.isEmpty();
  }

  @Override
  @SuppressWarnings("unchecked") // Nodes hold elements of E.
  public @Nullable E poll() {
    return (E) queue.poll();
  }

  @Override
  public @Nullable E peek() {
    return new Elements().upcoming;
  }

  @Override
  public boolean remove(@Nullable Object element) {
    for (Elements rest = new Elements(); element != null && rest.hasNext(); ) {
      if (element.equals(rest.next()) && rest.tryRemove()) {
        return true;
      }
      rest.lookAgainAtTheEnd();
    }
    return false;
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter, "filter is null");
    boolean isChanged = false;
    for (Elements rest = new Elements(); rest.hasNext(); ) {
      isChanged |= filter.test(rest.next()) && rest.tryRemove();
    }
    return isChanged;
  }

  /** Removes every element. It can be used to recover from an {@code OutOfMemoryError}. */
  @Override
  public void clear() {
    queue.clear();
  }

  @Override
  public boolean isEmpty() {
    return peek() == null;
  }

  /** Counts the elements, in linear time. It is exact when no update is running. */
  @Override
  public int size() {
    int size = 0;
    for (Elements rest = new Elements(); rest.hasNext() && size < Integer.MAX_VALUE; rest.next()) {
      size++;
    }
    return size;
  }

  @Override
  public Iterator<E> iterator() {
    return new Elements();
  }

  /**
   * Returns a weakly consistent spliterator that is {@code CONCURRENT}, {@code ORDERED} and {@code
   * NONNULL}. It starts at the element that is first when it is first traversed or split.
   */
  @Override
  public Spliterator<E> spliterator() {
    return new QueueSpliterator<>(queue);
  }

  /**
   * Writes the queue.
   *
   * @param out the stream
   * @throws IOException if the stream fails
   * @serialData the format version as an {@code int}, each element in order, and null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeVersion(out);
    SerialForm.writeElements(out, new Elements());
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
    SerialForm.readVersion(in);
    queue = new HelpedQueue();
    Source source = new Source(in);
    for (Object element = source.readNullable("element");
        element != null;
        element = source.readNullable("element")) {
      queue.offer(element);
    }
  }

  /**
   * Refuses a stream that leaves this class out.
   *
   * @throws ObjectStreamException always
   */
  private void readObjectNoData() throws ObjectStreamException {
    throw SerialForm.noData();
  }

  /** Holds the element that it will return next, so that {@code hasNext} stays true. */
  private final class Elements implements Iterator<E> {
    /** The node of the upcoming element; at the end, that of the last one, or the head. */
    private QueueNode node = queue.head();

    private @Nullable E upcoming;

    /** The node of the element that was returned last, and one before that. */
    private @Nullable QueueNode returned;

    private QueueNode before = node;

    Elements() {
      advance();
    }

    @Override
    public boolean hasNext() {
      return upcoming != null;
    }

    @Override
    public E next() {
      E element = upcoming;
      if (element == null) {
        throw new NoSuchElementException("no element left");
      }
      before = returned == null ? before : returned;
      returned = node;
      advance();
      return element;
    }

    @Override
    public void remove() {
      tryRemove();
    }

    /** Removes the element that was returned last, and returns false if it has left already. */
    boolean tryRemove() {
      if (returned == null) {
        throw new IllegalStateException("remove() must follow a call of next()");
      }
      boolean isRemoved = queue.remove(returned);
      before = queue.tidyAfter(before);
      returned = null;
      return isRemoved;
    }

    /** A search may say no only if it saw the end after its last match had left. */
    void lookAgainAtTheEnd() {
      if (upcoming == null) {
        advance();
      }
    }

    @SuppressWarnings("unchecked") // Nodes hold elements of E.
    private void advance() {
      upcoming = null;
      while (upcoming == null) {
        QueueNode next = queue.after(node);
        if (next == null) {
          return;
        }
        node = next;
        upcoming = (E) queue.takings.elementOf(next);
      }
    }
  }
}
