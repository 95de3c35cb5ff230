package io.github.unlatched.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;

/**
 * Threads that start together. JMH times each of its own threads apart, which overstates a batch
 * whose threads outnumber the cores; a benchmark that waits for a crew times the whole.
 */
public final class Crew {
  private static final long STACK_BYTES = 512 << 10;

  private final CountDownLatch gate = new CountDownLatch(1);
  private final List<FutureTask<?>> tasks = new ArrayList<>();

  /** Starts threads that will each do some work, given their index, once they are released. */
  public Crew(int size, IntConsumer work) {
    for (int index = 0; index < size; index++) {
      int own = index;
      FutureTask<?> task =
          new FutureTask<>(
              () -> {
                gate.await();
                work.accept(own);
                return null;
              });
      Thread thread = new Thread(null, task, "crew-" + index, STACK_BYTES);
      thread.setDaemon(true);
      thread.start();
      tasks.add(task);
    }
  }

  /** Lets the threads begin. */
  public void release() {
    gate.countDown();
  }

  /** Lets the threads begin, waits for them all, and fails if any did. */
  public void finish() {
    release();
    try {
      for (FutureTask<?> task : tasks) {
        task.get();
      }
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException("a worker did not finish", e);
    }
  }
}
