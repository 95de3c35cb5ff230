package io.github.unlatched.testing;

import java.util.concurrent.Semaphore;
import java.util.function.IntConsumer;

/**
 * Runs threads as so many cores of equal speed would: each takes one of its {@link Steps} in turn.
 * Only one moves at a time, so they may share plain fields.
 */
public final class LockStep {
  private final Semaphore[] turns;
  private final boolean[] isDone;

  private LockStep(int threads) {
    turns = new Semaphore[threads];
    isDone = new boolean[threads];
    for (int index = 0; index < threads; index++) {
      turns[index] = new Semaphore(index == 0 ? 1 : 0);
    }
  }

  /** Runs a task on each thread, given its number, and tells a listener of every step. */
  public static void run(int threads, Steps.Listener listener, IntConsumer task) throws Exception {
    LockStep crew = new LockStep(threads);
    Threads.run(threads, own -> crew.work(own, listener, task));
  }

  private void work(int own, Steps.Listener listener, IntConsumer task) {
    turns[own].acquireUninterruptibly();
    try {
      Steps.watch(
          isCas -> {
            passTurn(own);
            turns[own].acquireUninterruptibly();
            listener.beforeStep(isCas);
          },
          () -> task.accept(own));
    } finally {
      isDone[own] = true;
      passTurn(own);
    }
  }

  private void passTurn(int own) {
    for (int ahead = 1; ahead <= turns.length; ahead++) {
      int next = (own + ahead) % turns.length;
      if (!isDone[next]) {
        turns[next].release();
        return;
      }
    }
  }
}
