package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.ordered.LeafRead;
import io.github.unlatched.internal.queue.Ties;
import io.github.unlatched.skiptree.Jobs.Job;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Where a search of the queue stops, and what it makes of an element that has just left. */
class PriorityQueueSearchTest {
  @Test
  void pollIfDoesNotTrustARefusalOfAHeadThatHasLeftAndChanged() {
    ConcurrentPriorityQueue<Job> queue = Jobs.queue(16, false);
    IntStream.range(0, 12).forEach(rank -> queue.add(new Job(rank)));
    List<Job> jobs = List.copyOf(queue);
    Predicate<Job> isDue =
        job -> {
          if (job == jobs.get(0) && queue.remove(job)) {
            job.priority.id = 99;
          }
          return job.rank() < 50;
        };
    assertSame(jobs.get(1), queue.pollIf(isDue));
  }

  @Test
  void slotThatAPollClearsIsNoMatch() {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      Queue<Integer> queue = Jobs.<Integer>queue(16, null);
      IntStream.range(0, 12).forEach(queue::add);
      queue.poll();
      hasStopped = Steps.interrupt(stop, queue::poll, () -> assertFalse(queue.contains(0)));
    }
  }

  @Test
  void equalElementOfALaterPriorityIsNoMatch() {
    Queue<List<Integer>> queue =
        new ConcurrentPriorityQueue<>(Comparator.comparing(list -> list instanceof ArrayList));
    IntStream.range(0, 12).forEach(id -> queue.add(new ArrayList<>(List.of(id))));
    IntStream.range(0, 12).forEach(id -> assertFalse(queue.remove(List.of(id))));
  }

  /** The search skips comparisons up to the leaf of the last tie, which may change under it. */
  @Test
  void equalElementOfALaterPriorityIsNoMatchWhileTheTiesChange() {
    for (int ties = 1; ties < 20; ties++) {
      for (boolean grows : new boolean[] {false, true}) {
        boolean hasStopped = true;
        for (int stop = 0; hasStopped; stop++) {
          Queue<List<Integer>> queue =
              Jobs.<List<Integer>>queue(4, Comparator.comparing(list -> list instanceof ArrayList));
          IntStream.range(0, ties).forEach(id -> queue.add(List.of(id)));
          IntStream.range(0, 12).forEach(id -> queue.add(new ArrayList<>(List.of(-1))));
          Runnable change =
              grows
                  ? () -> IntStream.range(0, 3).forEach(id -> queue.add(List.of(id)))
                  : () -> queue.removeIf(list -> list.get(0) > 1);
          hasStopped =
              Steps.interrupt(stop, change, () -> assertFalse(queue.contains(List.of(-1))));
        }
      }
    }
  }

  /** A removal that has lost its match goes on from the middle, with ties behind it. */
  @Test
  void equalElementOfALaterPriorityIsNoMatchOnceTheTiesAheadHaveLeft() {
    Steps.forEachStep(
        stop -> {
          ConcurrentPriorityQueue<List<Integer>> queue =
              Jobs.<List<Integer>>queue(4, Comparator.comparing(list -> list instanceof ArrayList));
          List<Integer> wanted = List.of(9);
          IntStream.range(0, 20).forEach(id -> queue.add(List.of(id)));
          IntStream.range(0, 12).forEach(id -> queue.add(new ArrayList<>(wanted)));
          LeafRead lost = Ties.find(queue.tree, wanted);
          queue.remove(wanted);
          return Steps.interrupt(
              stop,
              () -> queue.removeIf(list -> !(list instanceof ArrayList) && list.get(0) > 3),
              () -> assertFalse(Ties.remove(queue.tree, lost, wanted)));
        });
  }

  @Test
  void iteratorLooksNoFurtherThanTheTiesOfAnElementThatHasLeft() {
    Queue<Integer> queue = new ConcurrentPriorityQueue<>();
    IntStream.range(0, 5_000).forEach(queue::add);
    Iterator<Integer> open = queue.iterator();
    assertEquals(open.next(), queue.poll());
    int[] steps = {0};
    Steps.watch(isCas -> steps[0]++, open::remove);
    assertTrue(steps[0] < 500, steps[0] + " steps");
    assertEquals(4_999, queue.size());
  }

  @Test
  void searchAmongTiesComparesOnlyNearTheirEnds() {
    for (int ties : new int[] {100, 20_000}) {
      ConcurrentPriorityQueue<Job> queue = Jobs.queue(Subject.REAL, false);
      IntStream.range(0, 3 * ties).forEach(count -> queue.add(new Job(count / ties)));
      Job last = List.copyOf(queue).get(2 * ties - 1);
      int limit = ties == 100 ? 45 : 70;
      assertTrue(Key.uses(() -> assertFalse(queue.contains(new Job(1)))) < limit);
      assertTrue(Key.uses(() -> assertTrue(queue.remove(last))) < limit);
    }
  }
}
