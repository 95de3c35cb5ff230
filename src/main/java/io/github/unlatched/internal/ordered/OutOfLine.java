package io.github.unlatched.internal.ordered;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * Runs rare work where the JIT will not inline it. Otherwise every write is compiled together with
 * all the splits, joins and repairs that it might set off, and again whenever one takes a new turn;
 * and an iterator's step is too large to become part of its caller's loop.
 *
 * <p>Large work comes as a class, since a lambda and the method that it calls are each compiled.
 */
public final class OutOfLine {
  // Not final: a compiler cannot see through a handle that is not a constant.
  private static MethodHandle run = find(Runnable.class, "run", void.class);
  private static MethodHandle ask = find(BooleanSupplier.class, "getAsBoolean", boolean.class);
  private static MethodHandle get = find(Supplier.class, "get", Object.class);

  private static MethodHandle accept =
      find(ObjIntConsumer.class, "accept", void.class, Object.class, int.class);
  private static MethodHandle open =
      find(OrderedStore.class, "open", RunCursor.class, Range.class, int.class, boolean.class);

  private OutOfLine() {}

  /** Does some work, and throws what that throws. */
  @SuppressWarnings("unchecked") // Rethrows any exception as it is.
  public static <X extends Throwable> void run(Runnable work) throws X {
    try {
      run.invokeExact(work);
    } catch (Throwable thrown) {
      throw (X) thrown;
    }
  }

  /** The same, for work that succeeds or fails. */
  @SuppressWarnings("unchecked") // Likewise.
  public static <X extends Throwable> boolean ask(BooleanSupplier work) throws X {
    try {
      return (boolean) ask.invokeExact(work);
    } catch (Throwable thrown) {
      throw (X) thrown;
    }
  }

  /** The same, for work with a result. */
  @SuppressWarnings("unchecked") // Likewise.
  public static <T, X extends Throwable> T get(Supplier<T> work) throws X {
    try {
      return (T) get.invokeExact(work);
    } catch (Throwable thrown) {
      throw (X) thrown;
    }
  }

  /** The same, for work that is given what it needs, and so allocates nothing. */
  @SuppressWarnings("unchecked") // Likewise.
  public static <T, X extends Throwable> void accept(ObjIntConsumer<T> work, T object, int number)
      throws X {
    try {
      accept.invokeExact(work, (Object) object, number);
    } catch (Throwable thrown) {
      throw (X) thrown;
    }
  }

  /** The same for {@link OrderedStore#open}. */
  @SuppressWarnings("unchecked") // Likewise.
  static <K, V, X extends Throwable> RunCursor<K, V> open(
      OrderedStore<K, V> store, Range range, int step, boolean mayRelocate) throws X {
    try {
      return (RunCursor<K, V>) open.invokeExact(store, range, step, mayRelocate);
    } catch (Throwable thrown) {
      throw (X) thrown;
    }
  }

  private static MethodHandle find(
      Class<?> type, String name, Class<?> result, Class<?>... parameters) {
    try {
      return MethodHandles.lookup()
          .findVirtual(type, name, MethodType.methodType(result, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("No method " + name, e);
    }
  }
}
