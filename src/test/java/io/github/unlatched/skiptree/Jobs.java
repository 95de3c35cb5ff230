package io.github.unlatched.skiptree;

import io.github.unlatched.internal.tree.TreeInvariants;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Faults;
import io.github.unlatched.testing.Key;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Elements that tie without being equal, and the queues and model that the tests keep them in. */
final class Jobs {
  private Jobs() {}

  /** Equal only to itself. */
  static final class Job {
    final Key priority;

    Job(int priority) {
      this.priority = new Key(priority);
    }

    int rank() {
      return priority.id;
    }

    @Override
    public String toString() {
      return priority + "@" + Integer.toHexString(hashCode() & 0xFFF);
    }
  }

  static ConcurrentPriorityQueue<Job> queue(int nodeSize, boolean isEncoded) {
    Comparator<Job> order =
        isEncoded ? KeyEncoding.comparingInt(Job::rank) : Comparator.comparing(job -> job.priority);
    return queue(nodeSize, order);
  }

  static <E> ConcurrentPriorityQueue<E> queue(int nodeSize, Comparator<E> order) {
    ConcurrentPriorityQueue<E> queue = new ConcurrentPriorityQueue<>();
    queue.tree = new SkipTreeSubject.WatchedTree<>(order, nodeSize, false);
    return queue;
  }

  static void check(ConcurrentPriorityQueue<?> queue, boolean isExact) {
    Faults.assertNone();
    new TreeInvariants(queue.tree, isExact, true).check();
  }

  /** A list that a stable sort keeps in order. */
  static final class Model<E> {
    final List<E> elements;
    private final Comparator<? super E> order;

    Model(Comparator<? super E> order, List<E> elements) {
      this.order = order;
      this.elements = new ArrayList<>(elements);
    }

    Model<E> copy() {
      return new Model<>(order, elements);
    }

    boolean offer(E element) {
      elements.add(element);
      elements.sort(order);
      return true;
    }

    E peek() {
      return elements.isEmpty() ? null : elements.get(0);
    }

    E pollIf(Predicate<E> test) {
      return !elements.isEmpty() && test.test(peek()) ? elements.remove(0) : null;
    }

    @Override
    public String toString() {
      return elements.toString();
    }
  }
}
