package io.github.unlatched.internal.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Volatile access to the elements of an array of references. */
public final class Slots {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  private Slots() {}

  public static @Nullable Object read(@Nullable Object[] slots, int index) {
    return SLOT.getVolatile(slots, index);
  }

  public static void write(@Nullable Object[] slots, int index, @Nullable Object content) {
    SLOT.setVolatile(slots, index, content);
  }

  public static boolean replace(
      @Nullable Object[] slots, int index, @Nullable Object expected, @Nullable Object content) {
    return SLOT.compareAndSet(slots, index, expected, content);
  }
}
