package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import io.github.unlatched.contract.GuavaSuite;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.testing.Adversary;
import io.github.unlatched.testing.Deaf;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.Threads;
import io.github.unlatched.testing.Timeline;
import io.github.unlatched.testing.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WaitFreeQueueTest {
  /** The steps that a call may take against one other thread: see docs/design/wait-freedom.md. */
  private static final int BOUND = 100;

  private final WaitFreeQueue<Object> queue = new WaitFreeQueue<>();

  @Test
  void meetsTheQueueInterface() {
    TestStringQueueGenerator queues =
        new TestStringQueueGenerator() {
          @Override
          protected Queue<String> create(String[] elements) {
            return new WaitFreeQueue<>(Arrays.asList(elements));
          }
        };
    GuavaSuite.run(
        150,
        QueueTestSuiteBuilder.using(queues)
            .named("queue")
            .withFeatures(
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            .createTestSuite());
  }

  @Test
  void removedElementsLeaveNoNodesBehindOneThatStays() {
    queue.add("steady");
    for (int round = 0; round < 1_000; round++) {
      queue.addAll(List.of(1, 2, 3));
      assertTrue(queue.remove(3) && queue.removeIf(Integer.class::isInstance));
    }
    assertTrue(Heap.bytes(queue) < 500);
    assertFalse(queue.remove(3) || queue.remove(null));
    assertEquals("[steady]", queue.toString());
  }

  @Test
  void storedSampleOfVersionOneOpens() throws Exception {
    assertEquals("[ant, bee, cat]", Streams.sample("WaitFreeQueue-1").toString());
  }

  @Test
  void iteratorGoesOnFromTheHeadOnceItsElementsArePolled() {
    IntStream.range(0, 6).forEach(queue::add);
    Spliterator<Object> late = queue.spliterator();
    Iterator<Object> elements = queue.iterator();
    IntStream.range(0, 4).forEach(any -> queue.poll());
    queue.add(6);
    List<Object> seen = new ArrayList<>();
    elements.forEachRemaining(seen::add);
    late.forEachRemaining(seen::add);
    assertEquals(List.of(0, 4, 5, 6, 4, 5, 6), seen);
    assertFalse(late.hasCharacteristics(Spliterator.SIZED));
  }

  @Test
  void callsFinishThoughAnAdversaryStrikesAtEveryStepUnlessItDoesNotHelp() {
    for (boolean offers : new boolean[] {true, false}) {
      int steps = stepsAgainstAdversary(new Announcements(), offers);
      assertTrue(steps <= BOUND, steps + " steps");
      assertTrue(stepsAgainstAdversary(new Deaf(), offers) >= Adversary.STARVED);
    }
  }

  @Test
  @Tag("slow")
  void callsAreLinearizableAndKeepNoPolledElement() {
    Schedules.forEach(
        Schedules.SEEDS,
        (interleaver, random) -> {
          WaitFreeQueue<Object> shared = filled(random.nextInt(4), random.nextInt(3));
          List<Object> known = new ArrayList<>(shared);
          Timeline<Queue<Object>> timeline =
              new Timeline<>(new ArrayDeque<>(shared), ArrayDeque::new);
          List<Runnable> tasks = new ArrayList<>();
          for (int thread = 2 + random.nextInt(3); thread > 0; thread--) {
            int[] kinds = random.ints(1 + random.nextInt(3), 0, 8).toArray();
            tasks.add(
                () -> Arrays.stream(kinds).forEach(kind -> call(kind, shared, known, timeline)));
          }
          interleaver.run(random, tasks);
          assertTrue(shared.queue.takings.expander.isEmpty());
          Heap.assertHoldsOnly(shared, new ArrayList<>(shared), Value.class);
          timeline.assertLinearizable(model -> List.copyOf(model).equals(List.copyOf(shared)));
        });
  }

  @Test
  void othersFinishAtWhicheverStepAThreadStops() {
    for (int seed = 0; seed < 100; seed++) {
      int[] kinds = new SplittableRandom(seed).ints(7, 0, 8).toArray();
      boolean hasStopped = true;
      for (int stop = 0; hasStopped; stop++) {
        Queue<Object> shared = filled(seed % 4, seed % 3);
        List<Object> known = new ArrayList<>(shared);
        Timeline<Queue<Object>> timeline =
            new Timeline<>(new ArrayDeque<>(shared), ArrayDeque::new);
        Runnable others =
            () -> Arrays.stream(kinds).skip(1).forEach(kind -> call(kind, shared, known, timeline));
        hasStopped = Steps.interrupt(stop, others, () -> call(kinds[0], shared, known, timeline));
        timeline.assertLinearizable(model -> List.copyOf(model).equals(List.copyOf(shared)));
      }
    }
  }

  @Test
  @Tag("slow")
  void eachElementIsPolledOnceAndInItsProducersOrder() throws Exception {
    int calls = 50_000;
    AtomicIntegerArray polls = new AtomicIntegerArray(8 * calls);
    Threads.run(
        8,
        thread -> {
          int[] latest = new int[8];
          for (int call = 0; call < calls; call++) {
            queue.offer(thread * calls + call);
            // This thread has offered more than it has polled, so the queue cannot be empty.
            int polled = (Integer) queue.poll();
            assertEquals(1, polls.incrementAndGet(polled));
            assertTrue(polled >= latest[polled / calls], "out of order");
            latest[polled / calls] = polled;
          }
        });
    assertTrue(queue.isEmpty() && queue.queue.takings.expander.isEmpty());
    assertTrue(Heap.bytes(queue) < 500);
  }

  @Test
  void offersAloneHelpAnOfferAndPollsAloneAPoll() {
    assertTrue(Adversary.beforeEachStep(() -> queue.offer(0), () -> queue.offer(1)) <= BOUND);
    queue.addAll(Collections.nCopies(2 * Adversary.STARVED, 0));
    assertTrue(Adversary.beforeEachStep(queue::poll, queue::poll) <= BOUND);
  }

  @Test
  void iteratorThatWasOvertakenByAPollStillUnlinksWhatItRemoves() {
    queue.addAll(Collections.nCopies(1_000, 0));
    Iterator<Object> rest = queue.iterator();
    queue.poll();
    while (rest.hasNext()) {
      rest.next();
      rest.remove();
    }
    assertTrue(Adversary.beforeEachStep(() -> {}, queue::poll) <= BOUND);
  }

  @Test
  void removalsHelpAPoll() {
    queue.addAll(Collections.nCopies(2 * Adversary.STARVED, 0));
    assertTrue(Adversary.beforeEachStep(() -> queue.remove(0), queue::poll) <= BOUND);
  }

  @Test
  void idleIteratorKeepsNoLineOfPolledNodes() {
    queue.add(0);
    Iterator<Object> idle = queue.iterator();
    IntStream.range(0, 1000).forEach(any -> queue.add(queue.poll()));
    assertTrue(Heap.bytes(idle) < 1000);
  }

  /** With little patience, most calls take the slow path. */
  private static WaitFreeQueue<Object> filled(int size, int patience) {
    WaitFreeQueue<Object> made = new WaitFreeQueue<>();
    made.queue = new HelpedQueue(new Announcements(), patience);
    IntStream.range(0, size).forEach(id -> made.add(new Value(id)));
    return made;
  }

  private static void call(
      int kind, Queue<Object> shared, List<Object> known, Timeline<Queue<Object>> timeline) {
    if (kind >= 5) {
      Object target = kind - 5 < known.size() ? known.get(kind - 5) : "absent";
      timeline.run("remove " + target, () -> shared.remove(target), model -> model.remove(target));
      return;
    }
    Value value = new Value(kind);
    Function<Queue<Object>, Object> call =
        kind < 2 ? any -> any.offer(value) : kind < 4 ? Queue::poll : Queue::peek;
    timeline.run(kind < 2 ? "offer" : kind < 4 ? "poll" : "peek", () -> call.apply(shared), call);
  }

  private static int stepsAgainstAdversary(Announcements announcements, boolean offers) {
    HelpedQueue victim = new HelpedQueue(announcements, Announcements.PATIENCE);
    List.of(1, 2, 3).forEach(victim::offer);
    return Adversary.beforeEachStep(
        () -> victim.offer(victim.poll()),
        offers ? () -> victim.offer(4) : () -> assertNotNull(victim.poll()));
  }
}
