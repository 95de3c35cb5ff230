package io.github.unlatched.skiptree;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;

/** A thread that takes from a queue. */
final class Taking {
  final Thread thread;
  private final FutureTask<Timeout> result;

  /** Returns once the thread has parked or ended. */
  Taking(Callable<Timeout> call) {
    result = new FutureTask<>(call);
    thread = new Thread(result);
    thread.setDaemon(true);
    thread.start();
    awaitRest();
  }

  void awaitRest() {
    while (thread.getState() == Thread.State.RUNNABLE) {
      Thread.yield();
    }
  }

  /** Returns what it took, or null if it was interrupted. Fails if it never wakes. */
  Timeout outcome() {
    try {
      return result.get(30, SECONDS);
    } catch (ExecutionException failure) {
      assertTrue(failure.getCause() instanceof InterruptedException, failure::toString);
      return null;
    } catch (InterruptedException | TimeoutException lost) {
      throw new AssertionError("the taker was not woken", lost);
    }
  }
}
