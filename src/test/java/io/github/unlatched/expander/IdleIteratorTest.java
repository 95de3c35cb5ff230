package io.github.unlatched.expander;

import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Spliterator;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a queue's traversal holds while its nodes leave, and how it finds its way back. */
class IdleIteratorTest {
  private static final List<BiConsumer<Queue<Integer>, Integer>> REMOVALS =
      List.of(
          Queue::remove,
          (queue, element) -> queue.removeIf(element::equals),
          (queue, element) -> queue.removeAll(List.of(element)));

  /** With no steady element the removals are at the head. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void holdsNoLineOfRemovedNodes(int steady) {
    for (BiConsumer<Queue<Integer>, Integer> removal : REMOVALS) {
      Queue<Integer> queue = filled(steady + 2);
      Iterator<Integer> idle = queue.iterator();
      Spliterator<Integer> split = queue.spliterator();
      for (int passed = 0; passed <= steady; passed++) {
        idle.next();
        split.tryAdvance(any -> {});
      }
      for (int oldest = steady; oldest < 1_000; oldest++) {
        queue.add(oldest + 2);
        removal.accept(queue, oldest);
      }
      assertTrue(Heap.bytes(idle, split) < 1_000);
      List<Integer> seen = new ArrayList<>();
      idle.forEachRemaining(seen::add);
      split.forEachRemaining(seen::add);
      assertEquals(List.of(steady + 1, 1_000, 1_001, 1_000, 1_001), seen);
    }
  }

  @Test
  void holdsNoLineThatASweepRemovesAfterLosingTheNodeBehindIt() {
    Queue<Integer> queue = filled(1_000);
    Iterator<Integer> idle = queue.iterator();
    IntStream.range(0, 3).forEach(any -> idle.next());
    queue.removeIf(element -> element > 1 && (element > 2 || queue.remove(1)));
    assertEquals(List.of(0), List.copyOf(queue));
    assertTrue(Heap.bytes(idle) < 1_000);
  }

  @Test
  void holdsNoLineOfClearedNodes() {
    Queue<Integer> queue = filled(1_000);
    Iterator<Integer> idle = queue.iterator();
    queue.clear();
    assertTrue(Heap.bytes(idle) < 1_000);
  }

  /** A stopped removal can put a node that others have unlinked into the list again. */
  @Test
  void nothingIsLostAtWhicheverStepTwoRemovalsMeet() {
    for (int first = 0; first < 5; first++) {
      for (int second = 0; second < 5; second++) {
        meetAtEachStep(first, second);
      }
    }
  }

  @Test
  void headPassesNoNodeThatLeftTheMiddleWhileATraversalStood() {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      Queue<Integer> queue = filled(3);
      Iterator<Integer> rest = queue.iterator();
      Runnable others = () -> assertTrue(queue.remove(1) && queue.poll() == 0);
      hasStopped = interrupt(stop, others, rest::next);
      assertEquals(hasStopped ? List.of(2) : List.of(0, 1, 2), List.copyOf(queue));
    }
  }

  /** An offer that has stopped leaves the tail on the node before the last. */
  @Test
  void offersGoOnAtWhicheverStepTheTailsNodeIsRemoved() {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      Queue<Integer> queue = filled(2);
      Runnable others = () -> assertTrue(queue.remove(1) && queue.add(2));
      hasStopped = interrupt(stop, others, () -> queue.add(2));
      assertEquals(List.of(0, hasStopped ? 2 : 1, 2), List.copyOf(queue));
    }
  }

  @Test
  @Tag("slow")
  void traversalsReturnEachElementThatStaysOnceAndInOrder() {
    Schedules.forEach(
        Schedules.SEEDS,
        (interleaver, random) -> {
          Queue<Integer> queue = filled(6);
          List<Integer> left = new ArrayList<>(queue);
          List<Integer> seen = new ArrayList<>();
          List<Runnable> tasks = new ArrayList<>();
          for (int thread = 0; thread < 3; thread++) {
            Integer first = random.nextInt(6);
            Integer second = random.nextInt(6);
            left.removeAll(List.of(first, second));
            tasks.add(() -> List.of(first, second).forEach(queue::remove));
          }
          tasks.add(random.nextInt(3), () -> queue.forEach(seen::add));
          tasks.add(random.nextInt(3), () -> queue.add(6));
          interleaver.run(random, tasks);
          assertTrue(seen.containsAll(left));
          assertEquals(List.copyOf(new TreeSet<>(seen)), seen);
          left.add(6);
          Leash.run(() -> left.forEach(element -> assertEquals(element, queue.poll())));
          assertTrue(queue.isEmpty());
        });
  }

  private static void meetAtEachStep(int first, int second) {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      Queue<Integer> queue = filled(5);
      Iterator<Integer> one = past(queue, first);
      Iterator<Integer> other = past(queue, second);
      Iterator<Integer> idle = past(queue, 1);
      hasStopped = interrupt(stop, other::remove, one::remove);
      List<Integer> left = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5));
      left.removeAll(hasStopped ? List.of(first, second) : List.of(first));
      Leash.run(
          () -> {
            queue.add(5);
            assertEquals(2, idle.next());
            List<Integer> seen = new ArrayList<>();
            idle.forEachRemaining(seen::add);
            assertEquals(left.stream().filter(element -> element > 2).collect(toList()), seen);
            left.forEach(element -> assertEquals(element, queue.poll()));
          });
    }
  }

  /** As {@link Steps#interrupt}, but links that form a ring fail the stopped call too. */
  private static boolean interrupt(int stop, Runnable other, Runnable action) {
    int[] steps = {0};
    Steps.watch(
        isCas -> {
          assertTrue(steps[0] < 1_000, "goes round");
          if (steps[0]++ == stop) {
            Leash.run(other);
          }
        },
        action);
    return steps[0] > stop;
  }

  private static Iterator<Integer> past(Queue<Integer> queue, int element) {
    Iterator<Integer> rest = queue.iterator();
    IntStream.rangeClosed(0, element).forEach(any -> rest.next());
    return rest;
  }

  private static Queue<Integer> filled(int size) {
    return new WaitFreeQueue<>(IntStream.range(0, size).boxed().collect(toList()));
  }
}
