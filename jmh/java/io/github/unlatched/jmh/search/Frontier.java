package io.github.unlatched.jmh.search;

import io.github.unlatched.jmh.Contender;
import io.github.unlatched.jmh.TimersBenchmark;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.ConcurrentPriorityQueue;
import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.Queue;

/** An ordered set as the queue of a search's open candidates. */
final class Frontier extends AbstractQueue<Candidate> {
  private final NavigableSet<Candidate> set;

  private Frontier(NavigableSet<Candidate> set) {
    this.set = set;
  }

  /** Returns an empty queue: the priority queue, by bounds alone, or a {@link Contender}'s set. */
  static Queue<Candidate> named(String subject) {
    return subject.equals(TimersBenchmark.Kind.PRIORITY_QUEUE.name())
        ? new ConcurrentPriorityQueue<>(KeyEncoding.<Candidate>comparingLong(open -> open.bound))
        : new Frontier(Contender.valueOf(subject).orderedSet());
  }

  @Override
  public boolean offer(Candidate candidate) {
    return set.add(candidate);
  }

  @Override
  public Candidate poll() {
    return set.pollFirst();
  }

  @Override
  public Candidate peek() {
    Iterator<Candidate> ascending = set.iterator();
    return ascending.hasNext() ? ascending.next() : null;
  }

  @Override
  public int size() {
    return set.size();
  }

  @Override
  public Iterator<Candidate> iterator() {
    return set.iterator();
  }
}
