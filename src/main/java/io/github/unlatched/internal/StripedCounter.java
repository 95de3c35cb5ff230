package io.github.unlatched.internal;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A count that is one word until threads collide on it, and then spreads over cache lines. Unlike
 * {@code LongAdder} it is wait-free, and never fails an addition for want of memory, which would
 * leave a collection's size wrong for good.
 */
public final class StripedCounter {
  private static final VarHandle BASE = Handles.field(MethodHandles.lookup(), "base", long.class);
  private static final VarHandle STRIPES =
      Handles.field(MethodHandles.lookup(), "stripes", long[][].class);
  private static final VarHandle OVERFLOW =
      Handles.field(MethodHandles.lookup(), "overflow", StripedCounter.class);
  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private static final int STRIPE_TRIES = 3;
  private static final int MAX_STRIPES = 4 * Runtime.getRuntime().availableProcessors();

  /** A stripe counts in its middle word; the rest keeps its neighbours off that cache line. */
  private static final int STRIPE_LENGTH = 15;

  private static final int MIDDLE = STRIPE_LENGTH / 2;

  private volatile long base;
  private volatile long @Nullable [][] stripes;

  /** Takes the additions that have lost on the stripes, and passes on those that lose here too. */
  private volatile @Nullable StripedCounter overflow;

  /** Adds to the count. */
  public void add(long delta) {
    for (int attempt = 0; attempt < STRIPE_TRIES; attempt++) {
      long[][] current = stripes;
      if (current == null ? tryAddToBase(delta) : tryAddToStripe(current, attempt, delta)) {
        return;
      }
      spread(current);
    }
    // Each loss means one more addition at that word, so n running additions reach at most n words.
    StripedCounter word = this;
    while (!word.tryAddToBase(delta)) {
      word = word.following();
    }
  }

  /** Returns the count, or 0 for a negative one. Exact if no add is running. */
  public long count() {
    long sum = 0;
    for (StripedCounter word = this; word != null; word = word.overflow) {
      sum += word.base;
    }
    long[][] current = stripes;
    if (current != null) {
      for (long[] stripe : current) {
        sum += (long) WORD.getVolatile(stripe, MIDDLE);
      }
    }
    return Math.max(0, sum);
  }

  /** Returns the count, held within what {@code size()} may return. */
  public int size() {
    return (int) Math.min(count(), Integer.MAX_VALUE);
  }

  private boolean tryAddToBase(long delta) {
    long count = base;
    return BASE.compareAndSet(this, count, count + delta);
  }

  private static boolean tryAddToStripe(long[][] current, int attempt, long delta) {
    long[] stripe =
        current[((int) Thread.currentThread().getId() + attempt) & (current.length - 1)];
    long count = (long) WORD.getVolatile(stripe, MIDDLE);
    return WORD.compareAndSet(stripe, MIDDLE, count, count + delta);
  }

  private StripedCounter following() {
    try {
      if (overflow == null) {
        OVERFLOW.compareAndSet(this, null, new StripedCounter());
      }
      return requireNonNull(overflow);
    } catch (OutOfMemoryError full) {
      return this;
    }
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
