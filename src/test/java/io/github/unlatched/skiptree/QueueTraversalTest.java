package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.Jobs.Job;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Spliterator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traversals of a priority queue whose elements are polled meanwhile. */
class QueueTraversalTest {
  /** Rising elements share the slots of a leaf, which polls clear. */
  @Test
  void iteratorReturnsWhatTheQueueHadWhenItWasMade() {
    for (int size = 1; size < 100; size++) {
      Queue<Integer> queue = new ConcurrentPriorityQueue<>();
      IntStream.range(0, size).forEach(queue::add);
      Iterator<Integer> elements = queue.iterator();
      List<Integer> polled = new ArrayList<>();
      while (!queue.isEmpty()) {
        polled.add(queue.poll());
      }
      List<Integer> seen = new ArrayList<>();
      elements.forEachRemaining(seen::add);
      assertEquals(polled, seen);
    }
  }

  @Test
  void removeIfDoesNotCountAnElementThatAPollTookFirst() {
    Queue<Integer> queue = new ConcurrentPriorityQueue<>(List.of(1, 2, 3));
    assertFalse(queue.removeIf(element -> element.equals(queue.poll())));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void removeIfAndIteratorTakeAnElementThatTheyHaveChanged(int nodeSize) {
    for (int scene = 0; scene < 24; scene++) {
      int size = new int[] {5, 42, 3_000}[scene % 3];
      int changed = scene / 3 % 2 == 0 ? -1 : 1_000_000;
      ConcurrentPriorityQueue<Job> queue = Jobs.queue(nodeSize, scene / 6 % 2 == 0);
      IntStream.range(0, size).forEach(rank -> queue.add(new Job(rank)));
      Predicate<Job> spoils =
          job -> {
            boolean goes = job.rank() % 4 != 0;
            job.priority.id = goes ? changed : job.rank();
            return goes;
          };
      if (scene < 12) {
        assertTrue(queue.removeIf(spoils));
      } else {
        for (Iterator<Job> jobs = queue.iterator(); jobs.hasNext(); ) {
          if (spoils.test(jobs.next())) {
            jobs.remove();
          }
        }
      }
      Jobs.check(queue, true);
      assertArrayEquals(
          IntStream.range(0, size).filter(rank -> rank % 4 == 0).toArray(),
          queue.stream().mapToInt(Job::rank).toArray());
    }
  }

  /** The crowd changes every leaf, and carries each element many leaves to the right. */
  @Test
  void elementIsRemovedHoweverFarItHasMoved() {
    for (boolean filters : new boolean[] {true, false}) {
      ConcurrentPriorityQueue<Job> queue = Jobs.queue(4, false);
      IntStream.range(0, 20).forEach(rank -> queue.add(new Job(1_000 * rank + 999)));
      Predicate<Job> crowds =
          job -> {
            IntStream.rangeClosed(1, 50).forEach(gap -> queue.add(new Job(job.rank() - gap)));
            return true;
          };
      if (filters) {
        assertTrue(queue.removeIf(crowds));
      } else {
        for (Iterator<Job> jobs = queue.iterator(); jobs.hasNext(); jobs.remove()) {
          crowds.test(jobs.next());
        }
      }
      assertEquals(1_000, queue.size());
      assertTrue(queue.stream().noneMatch(job -> job.rank() % 1_000 == 999));
    }
  }

  @Test
  void removeIfOverTiesStaysLinearBehindAWorker() {
    for (int pace : new int[] {1, 3, 5_000}) {
      for (boolean refills : new boolean[] {false, true}) {
        for (boolean retains : new boolean[] {false, true}) {
          long few = stepsBehindAWorker(500, pace, refills, retains);
          long many = stepsBehindAWorker(5_000, pace, refills, retains);
          assertTrue(many < 15 * few, many + " steps against " + few);
        }
      }
    }
  }

  @Test
  void streamBindsLateToACopyThatSplitsEvenly() {
    Queue<Integer> queue = new ConcurrentPriorityQueue<>();
    Stream<Integer> early = queue.stream();
    Spliterator<Integer> upper = queue.spliterator();
    assertEquals(Spliterator.ORDERED | Spliterator.NONNULL, upper.characteristics());
    IntStream.range(0, 1_000).forEach(queue::add);
    assertEquals(1_000, early.count());
    Spliterator<Integer> lower = upper.trySplit();
    List<Integer> expected = List.copyOf(queue);
    queue.clear();
    List<Integer> seen = new ArrayList<>();
    lower.forEachRemaining(seen::add);
    assertEquals(500, seen.size());
    upper.forEachRemaining(seen::add);
    assertEquals(expected, seen);
  }

  /** The worker's steps count too. It takes each element before the filter can. */
  private static long stepsBehindAWorker(int size, int pace, boolean refills, boolean retains) {
    ConcurrentPriorityQueue<Job> queue = Jobs.queue(16, false);
    IntStream.range(0, size).forEach(count -> queue.add(new Job(0)));
    int[] polls = {0};
    Predicate<Job> lags =
        job -> {
          for (int count = 0; count < pace && polls[0] < size; count++, polls[0]++) {
            queue.poll();
            if (refills) {
              queue.add(new Job(0));
            }
          }
          return true;
        };
    long[] steps = {0};
    List<Job> none =
        new ArrayList<>() {
          @Override
          public boolean contains(Object job) {
            return !lags.test((Job) job);
          }
        };
    Steps.watch(
        isCas -> steps[0]++,
        () -> assertFalse(retains ? queue.retainAll(none) : queue.removeIf(lags)));
    assertEquals(refills ? size : 0, queue.size());
    return steps[0];
  }
}
