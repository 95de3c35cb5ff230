package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
}
