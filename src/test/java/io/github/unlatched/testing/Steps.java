package io.github.unlatched.testing;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;

/**
 * Lets a test run code before each step of the library that other threads could see or affect: a
 * volatile or {@code VarHandle} access, or an access to an array of references. It rewrites the
 * library's classes in this JVM, so the library itself needs no hooks.
 */
public final class Steps {
  private static final ThreadLocal<Listener> LISTENER = new ThreadLocal<>();

  /** How many threads have a listener. While none has, a step costs next to nothing. */
  private static final AtomicInteger WATCHED = new AtomicInteger();

  static {
    StepMarker.install();
  }

  /** Hears of each step of one thread, but not of those that it takes itself. */
  public interface Listener {
    void beforeStep(boolean isCas);

    default void atAllocation() {}
  }

  private Steps() {}

  /** Runs an action on this thread, with a listener. */
  public static void watch(Listener listener, Runnable action) {
    Listener outer = LISTENER.get();
    LISTENER.set(listener);
    WATCHED.incrementAndGet();
    try {
      action.run();
    } finally {
      WATCHED.decrementAndGet();
      LISTENER.set(outer);
    }
  }

  /** Runs an action on this thread, and a hook wherever the library takes memory. */
  public static void watchAllocations(Runnable hook, Runnable action) {
    watch(
        new Listener() {
          @Override
          public void beforeStep(boolean isCas) {}

          @Override
          public void atAllocation() {
            hook.run();
          }
        },
        action);
  }

  /**
   * Runs an action, and all of another just before one of its steps. Returns false if there was no
   * such step. Fails if the other does not end, as when it waits for the first.
   */
  public static boolean interrupt(int step, Runnable other, Runnable action) {
    int[] steps = {0, 0};
    Throwable[] failure = {null};
    Listener limit =
        isCas -> {
          if (++steps[1] > 1_000_000) {
            throw new AssertionError("waits for a stopped thread");
          }
        };
    watch(
        isCas -> {
          try {
            if (steps[0]++ == step) {
              watch(limit, other);
            }
          } catch (AssertionError | RuntimeException thrown) {
            failure[0] = thrown; // The action might swallow it.
          }
        },
        action);
    if (failure[0] != null) {
      throw new AssertionError("at step " + step, failure[0]);
    }
    return steps[0] > step;
  }

  /** Repeats a trial for each step in turn, until it reports that its call had no such step. */
  public static void forEachStep(IntPredicate trial) {
    boolean wasReached = true;
    for (int step = 0; wasReached; step++) {
      try {
        wasReached = trial.test(step);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("step " + step + ": " + e, e);
      }
    }
  }

  /** What the rewritten classes call. */
  public static void step(boolean isCas) {
    Listener listener = WATCHED.get() == 0 ? null : LISTENER.get();
    if (listener != null) {
      LISTENER.set(null);
      try {
        listener.beforeStep(isCas);
      } finally {
        LISTENER.set(listener);
      }
    }
  }

  /** They call this too. */
  public static void allocate() {
    Listener listener = WATCHED.get() == 0 ? null : LISTENER.get();
    if (listener != null) {
      listener.atAllocation();
    }
  }
}
