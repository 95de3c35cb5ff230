package io.github.unlatched.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;

/**
 * Runs tasks on threads of which only one moves at a time, switching between them at {@link Steps}
 * that a seed chooses. In some runs the first task stops at a step until all the others are done,
 * which they can only be if they never wait for it.
 */
public final class Interleaver implements AutoCloseable {
  private static final int STEP_LIMIT = 300_000;

  private final List<Worker> workers = new ArrayList<>();
  private final List<Worker> runnable = new ArrayList<>();
  private final Semaphore finished = new Semaphore(0);

  // Only the thread whose turn it is touches these.
  private SplittableRandom random;
  private Worker stalled;
  private int stepsToStall;
  private int stepsToSwitch;
  private int casOdds;
  private int steps;
  private Throwable failure;

  /** Runs the tasks to their ends, and throws if one did. */
  public void run(SplittableRandom seeded, List<Runnable> tasks) {
    random = seeded;
    steps = 0;
    stepsToStall = random.nextInt(3) == 0 ? spread(9) : -1;
    casOdds = 2 << random.nextInt(4);
    for (int index = 0; index < tasks.size(); index++) {
      if (index == workers.size()) {
        workers.add(new Worker());
        workers.get(index).start();
      }
      workers.get(index).task = tasks.get(index);
      runnable.add(workers.get(index));
    }
    passTurn();
    finished.acquireUninterruptibly();
    if (failure != null) {
      throw new AssertionError(failure);
    }
  }

  @Override
  public void close() {
    workers.forEach(Thread::interrupt);
  }

  /** Returns a number below two to a power, as likely to be small as large. */
  private int spread(int bits) {
    return random.nextInt(2 << random.nextInt(bits));
  }

  private void passTurn() {
    if (runnable.isEmpty() && stalled != null) {
      runnable.add(stalled);
      stalled = null;
    }
    if (runnable.isEmpty()) {
      finished.release();
    } else {
      stepsToSwitch = spread(10);
      runnable.get(random.nextInt(runnable.size())).turn.release();
    }
  }

  private final class Worker extends Thread implements Steps.Listener {
    final Semaphore turn = new Semaphore(0);
    Runnable task;

    Worker() {
      setDaemon(true);
    }

    @Override
    public void run() {
      for (; ; ) {
        try {
          turn.acquire();
        } catch (InterruptedException closed) {
          return;
        }
        try {
          Steps.watch(this, task);
        } catch (Throwable thrown) {
          failure = failure == null ? thrown : failure;
        }
        runnable.remove(this);
        passTurn();
      }
    }

    @Override
    public void beforeStep(boolean isCas) {
      if (++steps > STEP_LIMIT) {
        failure = new AssertionError(stalled == null ? "livelock" : "waits for a stalled thread");
        throw (AssertionError) failure;
      }
      boolean stalls = this == workers.get(0) && stepsToStall-- == 0;
      if (stalls) {
        stalled = this;
        runnable.remove(this);
      }
      // Many of the switches come just before a CAS or just after one.
      if (stalls || stepsToSwitch-- <= 0 || (isCas && random.nextInt(casOdds) == 0)) {
        passTurn();
        turn.acquireUninterruptibly();
      } else if (isCas && random.nextInt(casOdds) == 0) {
        stepsToSwitch = 0;
      }
    }
  }
}
