package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static java.util.concurrent.TimeUnit.MILLISECONDS; import static java.util.concurrent.TimeUnit.SECONDS;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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
