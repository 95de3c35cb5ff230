package io.github.unlatched.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free count that is one word until threads collide on it, and then spreads over cache
 * lines. Unlike {@code LongAdder} it never fails an addition for want of memory, which would leave
 * a collection's size wrong for good.
 */
public final class StripedCounter {
  private static final VarHandle BASE = Handles.field(MethodHandles.lookup(), "base", long.class);
  private static final VarHandle STRIPES =
      Handles.field(MethodHandles.lookup(), "stripes", long[][].class);
  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private static final int MAX_STRIPES = 4 * Runtime.getRuntime().availableProcessors();

  /** A stripe counts in its middle word; the rest keeps its neighbours off that cache line. */
  private static final int STRIPE_LENGTH = 15;

  private static final int MIDDLE = STRIPE_LENGTH / 2;

  private volatile long base;
  private volatile long @Nullable [][] stripes;

  /** Adds to the count. */
  public void add(long delta) {
    for (int attempt = 0; ; attempt++) {
      long[][] current = stripes;
      if (current == null) {
        long count = base;
        if (BASE.compareAndSet(this, count, count + delta)) {
          return;
        }
      } else {
        long[] stripe =
            current[((int) Thread.currentThread().getId() + attempt) & (current.length - 1)];
        long count = (long) WORD.getVolatile(stripe, MIDDLE);
        if (WORD.compareAndSet(stripe, MIDDLE, count, count + delta)) {
          return;
        }
      }
      spread(current);
    }
  }

  /** Returns the count, held within what {@code size()} may return. Exact if no add is running. */
  public int size() {
    long sum = base;
    long[][] current = stripes;
    if (current != null) {
      for (long[] stripe : current) {
        sum += (long) WORD.getVolatile(stripe, MIDDLE);
      }
    }
    return (int) Math.max(0, Math.min(sum, Integer.MAX_VALUE));
  }

  private void spread(long @Nullable [][] current) {
    int length = current == null ? 0 : current.length;
    if (length >= MAX_STRIPES) {
      return;
    }
    try {
      long[][] wider = current == null ? new long[2][] : Arrays.copyOf(current, 2 * length);
      for (int index = length; index < wider.length; index++) {
        wider[index] = new long[STRIPE_LENGTH];
      }
      STRIPES.compareAndSet(this, current, wider);
    } catch (OutOfMemoryError ignored) {
      // The words that exist still count correctly.
    }
  }
}
