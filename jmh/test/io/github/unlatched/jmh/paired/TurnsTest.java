package io.github.unlatched.jmh.paired;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.api.Test;

/** The turns, taken by sides that only pretend to work. */
class TurnsTest {
  private final AtomicLong compiledMillis = new AtomicLong();

  @Test
  void everyThreadServesOneSideAtATimeAndEachRoundStartsWithTheNext() throws Exception {
    StringBuffer order = new StringBuffer();
    List<Side> sides = List.of(signing('a', order), signing('b', order), signing('c', order));
    take(2, sides, 2);
    assertEquals("aabbcc" + "bbccaa" + "ccaabb", order.toString());
  }

  @Test
  void speedIsTheStepsOfAllThreadsOverTheTimeOfTheirTurns() throws Exception {
    Side side = side((thread, deadline) -> after(deadline, 1_000));
    long start = System.nanoTime();
    double nanos = 2 * 3 * 1_000 / take(2, List.of(side), 3).stepsPerNano(0);
    assertTrue(nanos >= 3e6 * Turns.TURN_MILLIS, "" + nanos);
    assertTrue(nanos <= System.nanoTime() - start - 1e6 * Turns.TURN_MILLIS, "" + nanos);
  }

  @Test
  void warmUpAndRoundsInWhichTheJitWorkedCountForNoSide() throws Exception {
    // The JIT works in the last turn of the first timed round, which the other side began.
    Queue<Long> work = new ConcurrentLinkedQueue<>(List.of(0L, 9L, 0L, 0L));
    Queue<Long> steps = new ConcurrentLinkedQueue<>(List.of(5L, 5L, 0L, 0L));
    Side compiled = side((thread, deadline) -> compiledMillis.addAndGet(work.remove()));
    Side bystander = side((thread, deadline) -> steps.remove());
    assertEquals(0, take(1, List.of(compiled, bystander), 2).stepsPerNano(1));
    assertTrue(steps.isEmpty());
  }

  @Test
  void allocationCountsAgainstTheSideThatMadeIt() throws Exception {
    Queue<byte[]> kept = new ConcurrentLinkedQueue<>();
    Side greedy = side((thread, deadline) -> kept.add(new byte[1_000_000]) ? 1_000 : 0);
    Turns.Tally tally = take(2, List.of(greedy, side((thread, deadline) -> 1_000)), 3);
    assertEquals(1_000, tally.bytesPerStep(0), 5);
    assertEquals(0, tally.bytesPerStep(1), 5);
  }

  @Test
  void jitThatNeverRestsFailsTheRun() {
    List<Side> sides = List.of(side((thread, deadline) -> compiledMillis.addAndGet(9)));
    assertThrows(IllegalStateException.class, () -> take(1, sides, 1));
  }

  @Test
  void failedStepFailsTheRun() {
    List<Side> sides = List.of(side((thread, deadline) -> deadline / thread));
    Throwable failure = assertThrows(ExecutionException.class, () -> take(2, sides, 1));
    assertEquals(ArithmeticException.class, failure.getCause().getClass());
  }

  private Turns.Tally take(int threads, List<Side> sides, int rounds) throws Exception {
    try (Turns turns = new Turns(threads, compiledMillis::get)) {
      return turns.take(sides, rounds);
    }
  }

  private static long after(long deadline, long steps) {
    while (System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(deadline - System.nanoTime());
    }
    return steps;
  }

  private static Side signing(char name, StringBuffer order) {
    return side((thread, deadline) -> order.append(name).length());
  }

  private static Side side(LongBinaryOperator turn) {
    return new Side() {
      @Override
      public long runUntil(int thread, long deadline) {
        return turn.applyAsLong(thread, deadline);
      }

      @Override
      public void finish() {}
    };
  }
}
