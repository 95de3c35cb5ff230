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
    boolean isReplaced = SLOT.compareAndSet(slots, index, expected, content);
    VarHandle.storeStoreFence(); // The user may go on to change a key that this has removed.
    return isReplaced;
  }

  /**
   * Tells whether a slot is unchanged, and so none of the keys read from it had left and changed.
   */
  public static boolean stillHas(@Nullable Object[] slots, int index, @Nullable Object content) {
    VarHandle.acquireFence(); // Keeps the reads of those keys before the check.
    return read(slots, index) == content;
  }
}
