package io.github.unlatched.skiptree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.queue.Draining;
import io.github.unlatched.internal.queue.QueueSpliterator;
import io.github.unlatched.internal.queue.Timetable;
import io.github.unlatched.internal.queue.WaitingTakers;
import io.github.unlatched.internal.views.Queues;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded queue whose elements can be taken only once their delays have passed, to use in
 * place of {@link java.util.concurrent.DelayQueue}. An element can be cancelled in logarithmic
 * time.
 *
 * <pre>{@code
 * ConcurrentDelayQueue<Delayed> timeouts = new ConcurrentDelayQueue<>();
 * ConcurrentDelayQueue.Ticket ticket = timeouts.schedule(timeout);
 * boolean wasInTime = ticket.cancel();
 * }</pre>
 *
 * <p><b>Order.</b> It never calls {@code compareTo}. It reads an element's delay when that is
 * offered, and orders by the deadline that this gives; those of one deadline leave in order of
 * arrival. It hands none out while its own {@code getDelay} is positive, and puts a head whose
 * delay has grown back at its new deadline. One whose delay has shrunk keeps its place.
 *
 * <p><b>Concurrency.</b> It holds no lock. Only {@link #take} and a timed poll ever wait, and only
 * while nothing is due. Offers, polls and cancellations are linearizable and lock-free. Searches
 * and bulk operations are not atomic, and an iterator goes through a copy, in order.
 *
 * <p><b>Costs.</b> An offer and a cancellation take logarithmic time, where the JDK's queue cancels
 * in linear time. So do {@link #contains} and {@link #remove(Object)}, if their argument's delay is
 * the element's; else they scan. An offer copies a small array, so for plain offers and takes the
 * JDK's queue is mostly faster, and it is smaller.
 *
 * @param <E> the type of elements
 */
public class ConcurrentDelayQueue<E extends Delayed> extends AbstractQueue<E>
    implements BlockingQueue<E> {
  private final Timetable<E> timetable;
  private final WaitingTakers takers = new WaitingTakers();

  /** A way to take back one offer. It does not keep the element. */
  public interface Ticket {
    /**
     * Removes the element, unless it has left the queue. It is cancelled or taken, and never both.
     *
     * @return true if this call removed it
     */
    boolean cancel();
  }

  /** Makes an empty queue, on the clock of {@link System#nanoTime}. */
  public ConcurrentDelayQueue() {
    this(System::nanoTime);
  }

  /**
   * Makes an empty queue on another clock, such as a test's. A taker still waits in real time, and
   * looks at the clock again only when that has passed or it is woken.
   *
   * @param clock gives nanoseconds from any origin
   * @throws NullPointerException if the clock is null
   */
  public ConcurrentDelayQueue(LongSupplier clock) {
    timetable = new Timetable<>(requireNonNull(clock, "clock is null"));
  }

  /**
   * Makes a queue of some elements.
   *
   * @param elements the elements
   * @throws NullPointerException if the collection, or an element, is null
   */
  public ConcurrentDelayQueue(Collection<? extends E> elements) {
    this();
    for (E element : requireNonNull(elements, "elements is null")) {
      timetable.add(Queues.checkElement(element));
    }
  }

  /**
   * Adds an element, as {@link #offer(Delayed)} does.
   *
   * @param element the element
   * @return a ticket with which to cancel it
   * @throws NullPointerException if the element is null
   */
  public Ticket schedule(E element) {
    Timetable.Slot slot = insert(element);
    return () -> timetable.cancel(slot);
  }

  @Override
  public boolean offer(E element) {
    insert(element);
    return true;
  }

  private Timetable.Slot insert(E element) {
    Timetable.Slot slot = timetable.add(Queues.checkElement(element));
    if (takers.areAny()) {
      takers.wakeOneWithin(timetable.nanosUntil(slot));
    }
    return slot;
  }

  /**
   * Adds an element. It never waits.
   *
   * @param element the element
   */
  @Override
  public void put(E element) {
    offer(element);
  }

  /**
   * Adds an element. It never waits.
   *
   * @param element the element
   * @param timeout ignored
   * @param unit ignored
   * @return true
   */
  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) {
    return offer(element);
  }

  @Override
  public E take() throws InterruptedException {
    return requireNonNull(takers.take(timetable, WaitingTakers.FOREVER));
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return takers.take(timetable, requireNonNull(unit, "unit is null").toNanos(timeout));
  }

  @Override
  public int remainingCapacity() {
    return Integer.MAX_VALUE;
  }

  @Override
  public int drainTo(Collection<? super E> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  @Override
  public int drainTo(Collection<? super E> target, int maxElements) {
    return Draining.drain(this, timetable, this::insert, target, maxElements);
  }

  /**
   * Removes the head if it is due.
   *
   * @return the head, or null if there is none or it is not due
   */
  @Override
  public @Nullable E poll() {
    return timetable.poll();
  }

  /**
   * Returns the head, whether or not it is due.
   *
   * @return the head, or null if there is none
   */
  @Override
  public @Nullable E peek() {
    return timetable.peek();
  }

  @Override
  public int size() {
    return timetable.size();
  }

  @Override
  public boolean isEmpty() {
    return timetable.isEmpty();
  }

  /** Removes all elements, due or not. */
  @Override
  public void clear() {
    timetable.clear();
  }

  /**
   * Looks for an equal element, first near the argument's own deadline and then further away.
   *
   * @param element the element
   * @return true if there is one
   */
  @Override
  public boolean contains(@Nullable Object element) {
    return element != null && timetable.find(element) != null;
  }

  /**
   * Removes an equal element, due or not, which it looks for as {@link #contains} does.
   *
   * @param element the element
   * @return true if there was one
   */
  @Override
  public boolean remove(@Nullable Object element) {
    for (Timetable.Slot slot; element != null && (slot = timetable.find(element)) != null; ) {
      if (timetable.cancel(slot)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Iterator<E> iterator() {
    Iterator<Map.Entry<Timetable.Slot, E>> copy = timetable.copy().entrySet().iterator();
    return new Iterator<>() {
      private Timetable.@Nullable Slot returned;

      @Override
      public boolean hasNext() {
        return copy.hasNext();
      }

      @Override
      public E next() {
        Map.Entry<Timetable.Slot, E> entry = copy.next();
        returned = entry.getKey();
        return entry.getValue();
      }

      @Override
      public void remove() {
        if (returned == null) {
          throw new IllegalStateException("remove() must follow a call of next()");
        }
        timetable.cancel(returned);
        returned = null;
      }
    };
  }

  /**
   * Returns a spliterator over a copy, which it makes at its first use.
   *
   * @return the spliterator, which is {@code NONNULL}
   */
  @Override
  public Spliterator<E> spliterator() {
    return new QueueSpliterator<>(() -> timetable.copy().values().toArray(), Spliterator.NONNULL);
  }
}
