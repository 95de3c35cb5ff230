package io.github.unlatched.jmh.search;

import io.github.unlatched.jmh.Crew;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * The parallel best-first branch and bound in chapter 5 of Michael Spiegel's dissertation: workers
 * take the least candidate from one shared queue, and add its children.
 */
final class Solver {
  /** Odd, so that multiplying by it scatters serial numbers and keeps them distinct. */
  private static final long SCATTER = 0x9E37_79B9_7F4A_7C15L;

  private final Queue<Candidate> queue;
  private final int workers;
  private final long quota;
  private final AtomicLong best = new AtomicLong(Candidate.NONE);

  /** The workers that may still add a candidate. Only one that runs out of work writes it. */
  private final AtomicInteger busy;

  /** Takes an empty queue, and the number of candidates after which to give up. */
  Solver(Queue<Candidate> queue, int workers, long limit) {
    this.queue = queue;
    this.workers = workers;
    this.quota = Math.max(1, limit / workers);
    this.busy = new AtomicInteger(workers);
  }

  /** Returns the least cost that it finds, which is the least of all unless it gave up. */
  long solve(Candidate root) {
    best.set(root.cost());
    queue.offer(root);
    new Crew(workers, index -> new Worker(index).run()).finish();
    return best.get();
  }

  private boolean isPromising(Candidate candidate) {
    return candidate != null && candidate.bound < best.get();
  }

  private final class Worker implements Consumer<Candidate> {
    private final int index;
    private long made;

    Worker(int index) {
      this.index = index;
    }

    void run() {
      do {
        try {
          expandWhilePromising();
        } finally {
          busy.decrementAndGet();
        }
      } while (made < quota && awaitWork());
    }

    @Override
    public void accept(Candidate child) {
      made++;
      long cost = child.cost();
      if (cost < best.get()) {
        best.accumulateAndGet(cost, Math::min);
      }
      if (isPromising(child)) {
        child.serial = (made * workers + index) * SCATTER;
        queue.offer(child);
      }
    }

    private void expandWhilePromising() {
      while (made < quota) {
        Candidate least = queue.poll();
        if (!isPromising(least)) {
          return;
        }
        least.branch(this);
      }
    }

    /** Returns false once nothing promising is left and nobody can add any. */
    private boolean awaitWork() {
      for (; ; ) {
        boolean isLast = busy.get() == 0;
        if (isPromising(queue.peek())) {
          busy.incrementAndGet();
          return true;
        } else if (isLast) {
          return false;
        }
        Thread.yield();
      }
    }
  }
}
