package io.github.unlatched.internal.queue;

import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.tree.Shape;
import io.github.unlatched.internal.tree.SkipTree;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads that are parked until a queue has something for them. This is the only place in the
 * library where a thread waits.
 *
 * <ol>
 *   <li>A taker enlists, and then looks at the queue. An offer adds its element, and then looks for
 *       a taker. So one of them sees the other.
 *   <li>Only the taker that has waited longest sets an alarm for a head that is not yet due.
 *   <li>A taker that leaves, for whatever reason, wakes another unless the queue is empty. So
 *       neither a wake-up nor the alarm goes with it.
 * </ol>
 */
public final class WaitingTakers {
  /** A wait that only a wake-up ends. */
  public static final long FOREVER = Long.MAX_VALUE;

  static {
    Handles.initialize(Taker.class, LockSupport.class);
    // A first run takes memory to link, so it must not be one that follows an offer.
    new Taker().tryWake();
  }

  /** By order of arrival. */
  private final SkipTree<Long, Taker> takers = new SkipTree<>(null, Shape.NEVER_GUESSING, true);

  /** How many calls are enlisted, or about to be. */
  private final AtomicInteger count = new AtomicInteger();

  private final AtomicLong arrivals = new AtomicLong();

  /** Starts with none. */
  public WaitingTakers() {}

  /**
   * What takers need of a queue.
   *
   * @param <E> the type of elements
   */
  public interface Source<E> {
    @Nullable E poll();

    boolean isEmpty();

    /** Returns how long a poll is bound to fail, unless there is an offer. */
    default long nanosUntilDue() {
      return isEmpty() ? FOREVER : 0;
    }
  }

  public boolean areAny() {
    return count.get() != 0;
  }

  /**
   * Wakes the first taker that nobody has woken, if there is one. It unparks one before it strikes
   * it off, so a thread that stalls here leaves no taker asleep and out of the reach of others.
   */
  public void wakeOne() {
    try {
      boolean isDone = false;
      for (Map.Entry<Long, Taker> first; !isDone && (first = takers.entryAtEnd(1)) != null; ) {
        isDone = first.getValue().tryWake();
        takers.remove(first.getKey(), first.getValue());
      }
    } catch (VirtualMachineError noRoom) {
      return; // The caller's own work has taken effect, and the next offer tries again.
    }
  }

  /** Wakes one, unless the first is asleep and its own alarm will ring within some time. */
  public void wakeOneWithin(long nanos) {
    if (!hasAlarmWithin(nanos)) {
      wakeOne();
    }
  }

  private boolean hasAlarmWithin(long nanos) {
    try {
      Map.Entry<Long, Taker> first = takers.entryAtEnd(1);
      return first != null && first.getValue().ringsWithin(nanos);
    } catch (VirtualMachineError noRoom) {
      return false; // A taker that is woken for nothing goes back to sleep.
    }
  }

  /** Polls until that succeeds, or some time has passed. */
  public <E> @Nullable E take(Source<E> queue, long nanos) throws InterruptedException {
    checkNotInterrupted();
    E element = queue.poll();
    if (element != null || nanos <= 0) {
      return element;
    }
    long start = System.nanoTime();
    Long number = arrivals.getAndIncrement();
    count.incrementAndGet();
    try {
      for (long left = nanos; element == null && left > 0; ) {
        parkOnce(queue, number, left);
        checkNotInterrupted();
        element = queue.poll();
        left = nanos == FOREVER ? FOREVER : nanos - (System.nanoTime() - start);
      }
      return element;
    } finally {
      leave(queue, number);
    }
  }

  private void parkOnce(Source<?> queue, Long number, long longest) {
    // A fresh one, which a late waker of the last cannot strike off.
    Taker self = new Taker();
    try {
      takers.put(number, self);
      long due = queue.nanosUntilDue();
      long nanos = due <= 0 || number.equals(takers.firstKey()) ? Math.min(due, longest) : longest;
      self.alarm = nanos;
      // Asked last, since the queue's elements may have used up the thread's permit.
      if (self.isAwake) {
        return;
      } else if (nanos == FOREVER) {
        LockSupport.park(queue);
      } else {
        LockSupport.parkNanos(queue, nanos);
      }
    } finally {
      self.isAwake = true;
    }
  }

  private void leave(Source<?> queue, Long number) {
    count.decrementAndGet();
    try {
      takers.remove(number);
      if (areAny() && !queue.isEmpty()) {
        wakeOne();
      }
    } catch (VirtualMachineError noRoom) {
      wakeOne(); // The caller may hold an element, and so must not fail.
    }
  }

  private static void checkNotInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException("interrupted while waiting for an element");
    }
  }

  /** One spell of a thread's waiting. */
  private static final class Taker {
    private static final VarHandle IS_AWAKE =
        Handles.field(MethodHandles.lookup(), "isAwake", boolean.class);

    private final Thread thread = Thread.currentThread();
    private final long start = System.nanoTime();
    volatile boolean isAwake;

    /** How long after its start it will wake by itself. */
    volatile long alarm = FOREVER;

    boolean ringsWithin(long nanos) {
      long left = Math.max(0, alarm) - (System.nanoTime() - start);
      return !isAwake && left > 0 && left <= nanos;
    }

    /**
     * Returns true to the one call that has woken it. Any call unparks, in case that one stalls.
     */
    boolean tryWake() {
      boolean isFirst = IS_AWAKE.compareAndSet(this, false, true);
      if (thread != Thread.currentThread()) {
        LockSupport.unpark(thread);
      }
      return isFirst;
    }
  }
}
