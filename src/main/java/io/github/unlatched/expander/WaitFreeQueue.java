package io.github.unlatched.expander;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.serial.SerialForm;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded first-in, first-out queue in which {@code offer} and {@code poll} finish in a
 * bounded number of steps, whatever other threads do. Choose it for that bound: {@code
 * ConcurrentLinkedQueue} is as small and several times faster.
 *
 * <pre>{@code
 * Queue<Order> orders = new WaitFreeQueue<>();
 * orders.offer(order);
 * Order oldest = orders.poll();
 * }</pre>
 *
 * <p><b>Concurrency.</b> {@link #offer} and {@link #poll} are linearizable and wait-free, for any
 * number of threads. {@link #peek} and {@link #isEmpty} are linearizable and lock-free. Iterators
 * are weakly consistent.
 *
 * <p><b>Costs.</b> An element takes one node of two references; what the algorithm needs beyond
 * that lives in an {@link Expander} table while a call runs. {@link #size} counts the elements.
 *
 * <p><b>Elements leave only from the head.</b> {@code remove(Object)}, {@code removeAll}, {@code
 * retainAll}, {@code removeIf} and the iterator's {@code remove} throw {@link
 * UnsupportedOperationException} if they would remove anything. Elements must not be null.
 *
 * <p>The algorithm follows the wait-free queue of Alex Kogan and Erez Petrank.
 *
 * @param <E> the type of elements
 */
public class WaitFreeQueue<E> extends AbstractQueue<E> implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int CHARACTERISTICS =
      Spliterator.CONCURRENT | Spliterator.ORDERED | Spliterator.NONNULL;

  transient HelpedQueue queue = new HelpedQueue(new Announcements());

  /** Makes an empty queue. */
  public WaitFreeQueue() {}

  @Override
  public boolean offer(E element) {
    queue.offer(requireNonNull(element, "element is null"));
    return true;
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

  @Override
  public Spliterator<E> spliterator() {
    // Binds late, as the JDK's concurrent queues do.
    return StreamSupport.stream(
            () -> Spliterators.spliteratorUnknownSize(iterator(), CHARACTERISTICS),
            CHARACTERISTICS,
            false)
        .spliterator();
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
    for (E element : this) {
      out.writeObject(element);
    }
    out.writeObject(null);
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
    queue = new HelpedQueue(new Announcements());
    for (Object element = SerialForm.readNullable(in, "element");
        element != null;
        element = SerialForm.readNullable(in, "element")) {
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
    private @Nullable QueueNode node = queue.head();
    private @Nullable E upcoming;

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
      advance();
      return element;
    }

    @Override
    public void remove() {
      throw new UnsupportedOperationException("elements leave only from the head");
    }

    @SuppressWarnings("unchecked") // Nodes hold elements of E.
    private void advance() {
      upcoming = null;
      while (node != null && upcoming == null) {
        node = queue.after(node);
        upcoming = node == null ? null : (E) queue.itemOf(node);
      }
    }
  }
}
