package io.github.unlatched.skiptree;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.NeedsJava21;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Spliterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the two blocking queues have in common. */
class WaitingTest {
  static Stream<Supplier<BlockingQueue<Timeout>>> queues() {
    return Stream.of(ConcurrentPriorityBlockingQueue::new, ConcurrentDelayQueue::new);
  }

  @ParameterizedTest
  @MethodSource("queues")
  void offerAtAnyStepOfATakeIsNotMissed(Supplier<BlockingQueue<Timeout>> queues) {
    Steps.forEachStep(
        stop -> {
          BlockingQueue<Timeout> queue = queues.get();
          Taking taker =
              new Taking(
                  () -> {
                    Timeout[] taken = {null};
                    boolean hasStopped =
                        Steps.interrupt(
                            stop, () -> queue.add(Timeout.due(1)), () -> taken[0] = take(queue));
                    assertTrue(hasStopped || taken[0].id == 2);
                    return taken[0];
                  });
          // If it parks before that step, the element is not there for it, and it gets another.
          while (taker.thread.isAlive() && !isParkedInQueue(taker.thread)) {
            Thread.yield();
          }
          boolean hasParked = taker.thread.isAlive();
          if (hasParked) {
            assertTrue(queue.isEmpty(), "it has parked beside an element");
            queue.add(Timeout.due(2));
          }
          assertTrue(taker.outcome() != null);
          return !hasParked;
        });
  }

  /** The offer's wake-up may go to the first taker just as that gives up. */
  @ParameterizedTest
  @MethodSource("queues")
  void wakeUpOfATakerThatIsInterruptedGoesToTheNext(Supplier<BlockingQueue<Timeout>> queues) {
    for (int round = 0; round < Effort.of(2_000); round++) {
      BlockingQueue<Timeout> queue = queues.get();
      Taking first = new Taking(queue::take);
      Taking second = new Taking(queue::take);
      first.thread.interrupt();
      queue.add(Timeout.due(1));
      if (first.outcome() != null) {
        queue.add(Timeout.due(1));
      }
      assertEquals(Timeout.due(1), second.outcome());
    }
  }

  @ParameterizedTest
  @MethodSource("queues")
  void offerThatStallsAtAnyStepLeavesNoTakerAsleep(Supplier<BlockingQueue<Timeout>> queues) {
    Steps.forEachStep(
        stop -> {
          BlockingQueue<Timeout> queue = queues.get();
          Taking taker = new Taking(queue::take);
          Runnable other =
              () -> {
                queue.add(Timeout.due(2));
                assertTrue(taker.outcome() != null);
              };
          return Steps.interrupt(stop, other, () -> queue.add(Timeout.due(1)));
        });
  }

  @ParameterizedTest
  @MethodSource("queues")
  void takersThatTimeOutLeaveNothingBehind(Supplier<BlockingQueue<Timeout>> queues)
      throws Exception {
    BlockingQueue<Timeout> queue = queues.get();
    long start = System.nanoTime();
    assertNull(queue.poll(20, MILLISECONDS));
    assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(20));
    assertNull(queue.poll(Long.MIN_VALUE, SECONDS));
    List<Taking> takers = new ArrayList<>();
    IntStream.range(0, 30)
        .forEach(count -> takers.add(new Taking(() -> queue.poll(50, MILLISECONDS))));
    takers.forEach(taker -> assertNull(taker.outcome()));
    assertEquals(0, Heap.count(queue, Thread.class));
  }

  @ParameterizedTest
  @MethodSource("queues")
  void interruptedThreadTakesNothing(Supplier<BlockingQueue<Timeout>> queues) {
    BlockingQueue<Timeout> queue = queues.get();
    queue.add(Timeout.due(1));
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, queue::take);
    assertFalse(Thread.interrupted());
    assertEquals(1, queue.size());
  }

  @ParameterizedTest
  @MethodSource("queues")
  void eachElementGoesToOneTaker(Supplier<BlockingQueue<Timeout>> queues) {
    BlockingQueue<Timeout> queue = queues.get();
    int each = Effort.of(50_000);
    AtomicIntegerArray taken = new AtomicIntegerArray(2 * each);
    Crowd.run(
        thread -> {
          for (int count = 0; count < each; count++) {
            if (thread < 2) {
              queue.add(Timeout.due(2 * count + thread));
            } else {
              taken.incrementAndGet(take(queue).id);
            }
          }
        });
    assertTrue(IntStream.range(0, 2 * each).allMatch(id -> taken.get(id) == 1));
  }

  /** So many takers would use up the carrier threads, if one that waits held on to its own. */
  @ParameterizedTest
  @MethodSource("queues")
  @NeedsJava21
  void virtualThreadsTakeWhatOthersOffer(Supplier<BlockingQueue<Timeout>> queues) throws Exception {
    BlockingQueue<Timeout> queue = queues.get();
    int takers = 5_000;
    AtomicIntegerArray taken = new AtomicIntegerArray(takers);
    Threads.runVirtual(
        takers + 1,
        thread -> {
          if (thread < takers) {
            taken.incrementAndGet(take(queue).id);
            return;
          }
          for (int id = 0; id < takers; id++) {
            queue.add(Timeout.due(id));
            Thread.yield();
          }
        });
    assertTrue(IntStream.range(0, takers).allMatch(id -> taken.get(id) == 1));
    assertTrue(queue.isEmpty());
  }

  @ParameterizedTest
  @MethodSource("queues")
  void probesAndChangedElementsAreFound(Supplier<BlockingQueue<Timeout>> queues) {
    BlockingQueue<Timeout> queue = queues.get();
    List<Timeout> all = new ArrayList<>();
    IntStream.range(0, 300).forEach(id -> all.add(new Timeout(id, () -> id * 1_000_000_000L)));
    queue.addAll(all);
    queue.add(all.get(7));
    all.get(200).delay = () -> -5;
    assertTrue(queue.contains(all.get(200)) && queue.remove(all.get(200)));
    assertTrue(queue.contains(new Timeout(7, null)) && queue.remove(new Timeout(7, null)));
    assertFalse(queue.contains(new Timeout(200, null)) || queue.remove("t7") || queue.remove(null));
    all.remove(200);
    assertEquals(all, List.copyOf(queue));
  }

  @ParameterizedTest
  @MethodSource("queues")
  void drainingLosesNothingToACollectionThatRefuses(Supplier<BlockingQueue<Timeout>> queues) {
    BlockingQueue<Timeout> queue = queues.get();
    IntStream.range(0, 5).forEach(id -> queue.add(Timeout.due(id)));
    List<Timeout> drained = new ArrayList<>();
    assertEquals(2, queue.drainTo(drained, 2));
    assertEquals("[t0, t1]", drained.toString());
    assertThrows(UnsupportedOperationException.class, () -> queue.drainTo(List.of()));
    assertThrows(IllegalArgumentException.class, () -> queue.drainTo(queue));
    assertThrows(NullPointerException.class, () -> queue.drainTo(null));
    assertEquals(List.of(0, 3), List.of(queue.drainTo(drained, -1), queue.drainTo(drained)));
  }

  /** The JDK's tests take these flags at their word. */
  @ParameterizedTest
  @MethodSource("queues")
  void spliteratorBindsLateAndPromisesNeitherOrderNorNews(Supplier<BlockingQueue<Timeout>> queues) {
    BlockingQueue<Timeout> queue = queues.get();
    Spliterator<Timeout> elements = queue.spliterator();
    assertEquals(Spliterator.NONNULL, elements.characteristics());
    queue.addAll(List.of(Timeout.due(1), Timeout.due(2)));
    assertEquals(2, elements.estimateSize());
    assertEquals(Spliterator.NONNULL, elements.trySplit().characteristics());
  }

  private static boolean isParkedInQueue(Thread thread) {
    StackTraceElement[] frames = thread.getStackTrace();
    return frames.length > 2
        && frames[2].getMethodName().equals("parkOnce")
        && frames[0].getMethodName().equals("park");
  }

  private static Timeout take(BlockingQueue<Timeout> queue) {
    try {
      return queue.take();
    } catch (InterruptedException unexpected) {
      throw new AssertionError(unexpected);
    }
  }
}
