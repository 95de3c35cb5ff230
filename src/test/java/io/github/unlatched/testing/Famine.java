package io.github.unlatched.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.Reference;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Keeps the heap full while two threads make calls, so that many of those run out of memory. */
public final class Famine {
  /** A small heap that can be filled to its last bytes. */
  public static final String[] JVM_OPTIONS = {"-Xmx12m", "-XX:+UseSerialGC", "-XX:-UseTLAB"};

  public static final int THREADS = 2;
  private static final int CALLS = 500;
  private static final int FAILURES = 100;
  private static final int CRUMB = 256;

  /** One call and its bookkeeping, which must not allocate once the call has returned. */
  public interface Call {
    /** Returns whether the result was right. */
    boolean make(int thread, SplittableRandom random);
  }

  private final Object[] ballast = new Object[2_000];
  private final AtomicInteger held = new AtomicInteger();
  private final AtomicInteger finished = new AtomicInteger();
  private final AtomicInteger wrong = new AtomicInteger();
  private final AtomicInteger starved = new AtomicInteger();
  private Object[] dust;
  private volatile Throwable other;
  private volatile boolean isFull;

  private Famine() {}

  /** Fails if a call gave a wrong result, or threw anything but an {@code OutOfMemoryError}. */
  public static void run(Call call) throws Exception {
    Famine famine = new Famine();
    Threads.run(THREADS, thread -> famine.work(thread, call));
    if (famine.other != null) {
      throw new AssertionError(famine.other);
    }
    assertEquals(0, famine.wrong.get(), "wrong results");
    assertTrue(famine.starved.get() > 0, "the heap did not run out");
  }

  private void work(int thread, Call call) {
    SplittableRandom random = new SplittableRandom(thread);
    // Loading and linking the test's own hooks takes memory too, so do that first.
    new Key(random.nextInt(3) + wrong.getAndAdd(0)).hashCode();
    Faults.note(new PlantedFailure());
    Faults.note(new InternalError(new OutOfMemoryError()));
    finished.incrementAndGet();
    awaitAll(THREADS);
    if (thread == 0) {
      fillHeap();
    }
    while (!isFull) {
      Thread.onSpinWait();
    }
    for (int calls = 0; calls < CALLS && starved.get() < FAILURES; calls++) {
      if (thread == 0 && starved.get() == 0) {
        fillLastBytes();
      }
      try {
        wrong.addAndGet(call.make(thread, random) ? 0 : 1);
      } catch (Throwable failure) {
        if (!Faults.isForWantOfMemory(failure)) {
          other = failure;
        }
        starved.incrementAndGet();
        ballast[held.decrementAndGet()] = null;
      }
    }
    finished.incrementAndGet();
    awaitAll(2 * THREADS);
    for (int index = 0; index < ballast.length; index++) {
      ballast[index] = null;
    }
    dust = null;
  }

  private void awaitAll(int arrivals) {
    while (finished.get() < arrivals) {
      Thread.onSpinWait();
    }
  }

  /** Large blocks come first, and then enough crumbs to give one back after each failure. */
  private void fillHeap() {
    Object reserve = new byte[4 * FAILURES * CRUMB];
    fillWith(1 << 14);
    Reference.reachabilityFence(reserve);
    reserve = null;
    fillWith(CRUMB);
    isFull = true;
  }

  /** Calls that free more than they keep, as polls do, could live on the least room for ever. */
  private void fillLastBytes() {
    try {
      while (true) {
        dust = new Object[] {dust};
      }
    } catch (OutOfMemoryError full) {
      // That is the aim.
    }
  }

  private void fillWith(int bytes) {
    try {
      for (; ; held.incrementAndGet()) {
        ballast[held.get()] = new byte[bytes];
      }
    } catch (OutOfMemoryError full) {
      // That is the aim.
    }
  }
}
