package io.github.unlatched.jmh;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Runs a load until the JIT has no more to do for it, which takes some maps longer than others. */
final class Settling {
  private static final long ROUND_MILLIS = 250;
  private static final int QUIET_ROUNDS = 2;
  private static final int MAX_ROUNDS = 32;

  private static boolean isLeftToTheTurns;

  private Settling() {}

  /** Turns this off in one class loader. Entrants that take turns settle as they take them. */
  static void leaveToTheTurns() {
    isLeftToTheTurns = true;
  }

  /** Runs the method that is about to be timed, if it takes only dice. */
  static void run(Timed benchmark, BenchmarkParams params) {
    for (Method method : benchmark.getClass().getMethods()) {
      if (params.getBenchmark().endsWith("." + method.getName())
          && List.of(method.getParameterTypes()).equals(List.of(Dice.class))) {
        run(params.getThreads(), dice -> call(method, benchmark, dice));
      }
    }
  }

  private static void call(Method method, Timed benchmark, Dice dice) {
    try {
      method.invoke(benchmark, dice);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot run " + method, e);
    }
  }

  static void run(int threads, Consumer<Dice> step) {
    if (isLeftToTheTurns) {
      return;
    }
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    Dice[] dice = new Dice[threads];
    for (int index = 0; index < threads; index++) {
      dice[index] = new Dice().seed(index).apart();
    }
    for (int round = 0, quiet = 0; round < MAX_ROUNDS && quiet < QUIET_ROUNDS; round++) {
      long before = compiler.getTotalCompilationTime();
      long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(ROUND_MILLIS);
      new Crew(threads, index -> repeat(step, dice[index], end)).finish();
      quiet = compiler.getTotalCompilationTime() - before < ROUND_MILLIS / 10 ? quiet + 1 : 0;
    }
  }

  private static void repeat(Consumer<Dice> step, Dice dice, long end) {
    for (int count = 0; count % 8 > 0 || System.nanoTime() - end < 0; count++) {
      step.accept(dice);
    }
  }
}
