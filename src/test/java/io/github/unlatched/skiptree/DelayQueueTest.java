package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelayQueueTest {
  /** It is about to wrap round. */
  private final AtomicLong clock = new AtomicLong(Long.MAX_VALUE - 50);

  private final ConcurrentDelayQueue<Timeout> queue = new ConcurrentDelayQueue<>(clock::get);

  @Test
  void elementsLeaveWhenDueByDeadlineAndThenByArrival() {
    clock.addAndGet(5);
    queue.addAll(List.of(after(0, Long.MAX_VALUE), after(1, 100), after(2, 70), after(3, 100)));
    queue.add(new Timeout(4, () -> Long.MIN_VALUE));
    assertEquals("[t4, t2, t1, t3, t0]", queue.toString());
    assertEquals(4, queue.remove().id);
    clock.addAndGet(69);
    assertNull(queue.poll());
    assertEquals(2, queue.element().id);
    clock.addAndGet(31);
    List<Timeout> due = new ArrayList<>();
    queue.drainTo(due);
    assertEquals("[t2, t1, t3]", due.toString());
    queue.clear();
    assertTrue(queue.isEmpty());
  }

  @Test
  void headWhoseDelayHasGrownGoesBackAndCanStillBeCancelled() {
    Timeout restless = after(0, 10);
    ConcurrentDelayQueue.Ticket ticket = queue.schedule(restless);
    for (int round = 1; round < 1_000; round++) {
      queue.add(after(round, 10));
      restless.delay = after(0, 15).delay;
      clock.addAndGet(10);
      assertEquals(round, queue.remove().id);
      assertNull(queue.poll());
    }
    assertTrue(Heap.bytes(ticket) - Heap.bytes(queue) < 300);
    assertTrue(ticket.cancel() && !ticket.cancel() && queue.isEmpty());
    assertEquals(0, Heap.count(ticket, Timeout.class));
  }

  /** The poll finds a head that is due, or one that it must move. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void elementIsCancelledOrTakenAndNeverBoth(boolean hasGrown) {
    for (boolean stopsThePoll : new boolean[] {false, true}) {
      Steps.forEachStep(
          stop -> {
            Timeout element = after(0, 0);
            ConcurrentDelayQueue.Ticket ticket = queue.schedule(element);
            element.delay = hasGrown ? () -> 5 : element.delay;
            int[] outcomes = {0};
            Runnable poll = () -> count(outcomes, queue.poll() != null);
            Runnable cancel = () -> count(outcomes, ticket.cancel());
            Runnable other = stopsThePoll ? cancel : poll;
            boolean hasStopped = Steps.interrupt(stop, other, stopsThePoll ? poll : cancel);
            if (!hasStopped) {
              other.run();
            }
            assertEquals(List.of(1, 0), List.of(outcomes[0], queue.size()));
            return hasStopped;
          });
    }
  }

  @Test
  void pollEndsOnAnElementThatIsAlwaysNearlyDue() {
    ConcurrentDelayQueue<Timeout> hasty = new ConcurrentDelayQueue<>(() -> clock.addAndGet(100));
    AtomicInteger looks = new AtomicInteger();
    hasty.add(new Timeout(0, () -> looks.incrementAndGet() < 100 ? 10 : 0));
    assertNull(hasty.poll());
  }

  @Test
  void elementThatMovesDuringASearchIsFound() {
    Steps.forEachStep(
        stop -> {
          queue.clear();
          Timeout restless = after(0, 0);
          queue.add(restless);
          IntStream.range(1, 100).forEach(id -> queue.add(after(id, id)));
          restless.delay = after(0, 1_000).delay;
          return Steps.interrupt(stop, queue::poll, () -> assertTrue(queue.remove(restless)));
        });
  }

  @Test
  void elementThatTwoPollsMoveCanStillBeCancelled() {
    Steps.forEachStep(
        stop -> {
          Timeout restless = after(0, 0);
          ConcurrentDelayQueue.Ticket ticket = queue.schedule(restless);
          restless.delay = () -> 5;
          boolean hasStopped = Steps.interrupt(stop, queue::poll, queue::poll);
          assertTrue(ticket.cancel() && queue.isEmpty());
          return hasStopped;
        });
  }

  @Test
  void offerOfALaterElementWakesNobody() {
    ConcurrentDelayQueue<Timeout> real = new ConcurrentDelayQueue<>();
    AtomicInteger looks = new AtomicInteger();
    real.add(new Timeout(0, () -> TimeUnit.HOURS.toNanos(1) - looks.incrementAndGet()));
    Taking taker = new Taking(real::take);
    int before = looks.get();
    for (int id = 1; id < 100; id++) {
      real.add(Timeout.inMillis(id, 7_200_000));
      LockSupport.parkNanos(100_000);
    }
    assertTrue(looks.get() < before + 10); // A park may end for no reason.
    taker.thread.interrupt();
    assertNull(taker.outcome());
  }

  @Test
  void iteratorRemovesTheVeryPlaceThatItReturned() {
    Timeout twice = after(0, 1);
    queue.addAll(List.of(twice, after(1, 1), twice));
    Iterator<Timeout> elements = queue.iterator();
    assertThrows(IllegalStateException.class, elements::remove);
    elements.forEachRemaining(element -> {});
    elements.remove();
    assertEquals("[t0, t1]", queue.toString());
  }

  @Test
  void takersWakeForANewHeadAndHandTheAlarmOn() {
    ConcurrentDelayQueue<Timeout> real = new ConcurrentDelayQueue<>();
    real.add(Timeout.inMillis(0, 3_600_000));
    Taking first = new Taking(real::take);
    List<Taking> others = List.of(new Taking(real::take), new Taking(real::take));
    assertEquals(Thread.State.TIMED_WAITING, first.thread.getState());
    others.forEach(other -> assertEquals(Thread.State.WAITING, other.thread.getState()));
    real.addAll(
        List.of(Timeout.inMillis(1, 200), Timeout.inMillis(2, 230), Timeout.inMillis(3, 260)));
    first.thread.interrupt();
    for (Taking other : others) {
      Timeout taken = other.outcome();
      assertTrue(taken.id > 0 && taken.delay.getAsLong() <= 0);
    }
  }

  private static void count(int[] outcomes, boolean hasHappened) {
    outcomes[0] += hasHappened ? 1 : 0;
  }

  private Timeout after(int id, long nanos) {
    long deadline = clock.get() + nanos;
    return new Timeout(id, () -> deadline - clock.get());
  }
}
