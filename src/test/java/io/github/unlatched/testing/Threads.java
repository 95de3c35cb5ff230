package io.github.unlatched.testing;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** Runs real threads. */
public final class Threads {
  private Threads() {}

  /** Starts threads together, each with its number, and throws whatever one of them did. */
  public static void run(int count, IntConsumer task) throws Exception {
    run(Thread::new, count, task);
  }

  /** The same with virtual threads, which need Java 21. */
  public static void runVirtual(int count, IntConsumer task) throws Exception {
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    Method factory = Class.forName("java.lang.Thread$Builder").getMethod("factory");
    run((ThreadFactory) factory.invoke(builder), count, task);
  }

  private static void run(ThreadFactory threads, int count, IntConsumer task) throws Exception {
    Effort.needsFull();
    CyclicBarrier start = new CyclicBarrier(count);
    List<FutureTask<?>> results = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int number = index;
      FutureTask<?> result =
          new FutureTask<>(
              () -> {
                start.await();
                task.accept(number);
                return null;
              });
      results.add(result);
      Thread thread = threads.newThread(result);
      thread.setDaemon(true);
      thread.start();
    }
    for (FutureTask<?> result : results) {
      result.get(2, TimeUnit.MINUTES);
    }
  }
}
