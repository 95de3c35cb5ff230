package io.github.unlatched.jmh;

import static java.lang.invoke.MethodType.methodType;

import io.github.unlatched.jmh.paired.Side;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Does for one entrant of a paired fork what JMH's generated code does: it sets a benchmark up, and
 * calls its method in a loop. Each entrant's class loader has a copy of this class.
 */
public final class Rig implements Side {
  /** A batch grows to this length, beside which reading the clock costs nothing. */
  private static final long BATCH_NANOS = 20_000;

  private static final String CONSENT =
      "Today's password is swordfish. I understand instantiating Blackholes directly is dangerous.";

  private static Method timed;

  private final BenchmarkParams params;
  private final Object benchmark;
  private final Dice[] diceOfThreads;

  /** The JIT inlines a handle only if it is a constant, so a loader serves one method. */
  private static final class Step {
    static final MethodHandle HANDLE = handleOf(timed);
  }

  /** Sets up the benchmark that some parameters name. */
  public Rig(BenchmarkParams params) throws ReflectiveOperationException {
    this.params = params;
    int dot = params.getBenchmark().lastIndexOf('.');
    Class<?> type = Class.forName(params.getBenchmark().substring(0, dot));
    String name = params.getBenchmark().substring(dot + 1);
    timed =
        Arrays.stream(type.getMethods())
            .filter(each -> each.getName().equals(name))
            .findAny()
            .orElseThrow();
    benchmark = type.getConstructor().newInstance();
    for (String parameter : params.getParamsKeys()) {
      Field field = type.getField(parameter);
      field.set(benchmark, parse(field.getType(), params.getParam(parameter)));
    }
    diceOfThreads = new Dice[params.getThreads()];
    Arrays.setAll(diceOfThreads, thread -> new Dice().seed(thread));
    Settling.leaveToTheTurns();
    callAll(Setup.class);
  }

  @Override
  public long runUntil(int thread, long deadline) {
    Blackhole sink = new Blackhole(CONSENT);
    Dice dice = diceOfThreads[thread];
    long steps = 0;
    int batch = 1;
    long now = System.nanoTime();
    do {
      // A collector may move two threads' dice into one cache line. New ones are apart.
      dice = dice.copy();
      repeat(batch, dice, sink);
      steps += batch;
      long before = now;
      now = System.nanoTime();
      batch *= now - before < BATCH_NANOS ? 2 : 1;
    } while (now - deadline < 0);
    diceOfThreads[thread] = dice;
    return steps;
  }

  @Override
  public void finish() {
    callAll(TearDown.class);
  }

  private void repeat(int steps, Dice dice, Blackhole sink) {
    try {
      for (int step = 0; step < steps; step++) {
        sink.consume((Object) Step.HANDLE.invokeExact(benchmark, dice, sink));
      }
    } catch (Throwable failure) {
      throw new IllegalStateException("cannot run " + timed, failure);
    }
  }

  private void callAll(Class<? extends Annotation> fixture) {
    for (Method method : benchmark.getClass().getMethods()) {
      if (method.isAnnotationPresent(fixture)) {
        try {
          method.invoke(
              benchmark, method.getParameterCount() == 0 ? new Object[0] : new Object[] {params});
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException("cannot run " + method, e);
        }
      }
    }
  }

  /** Returns a handle that takes a benchmark, dice and a blackhole, whichever the method needs. */
  private static MethodHandle handleOf(Method method) {
    try {
      MethodHandle handle = MethodHandles.lookup().unreflect(method);
      List<Class<?>> all = List.of(Object.class, Dice.class, Blackhole.class);
      int taken = handle.type().parameterCount();
      return MethodHandles.dropArguments(handle, taken, all.subList(taken, all.size()))
          .asType(methodType(Object.class, all));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("cannot run " + method, e);
    }
  }

  private static Object parse(Class<?> type, String text) throws ReflectiveOperationException {
    Class<?> boxed = methodType(type).wrap().returnType();
    return type == String.class
        ? text
        : boxed.getMethod("valueOf", String.class).invoke(null, text);
  }
}
