package io.github.unlatched.internal.store;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A count that is one word until threads collide on it, and then spreads over cache lines. Unlike
 * {@code LongAdder} it is wait-free, and never fails an addition for want of memory, which would
 * leave a collection's size wrong for good. Without memory it retries on the words that it has.
 */
public final class StripedCounter {
  private static final VarHandle BASE = Handles.field(MethodHandles.lookup(), "base", long.class);
  private static final VarHandle STRIPES =
      Handles.field(MethodHandles.lookup(), "stripes", Stripes.class);
  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private static final int STRIPE_TRIES = 2;
  private static final int SPARING_TRIES = 16;
  private static final int MAX_STRIPES = 4 * Runtime.getRuntime().availableProcessors();

  /** A stripe counts in its middle word; the rest keeps its neighbours off that cache line. */
  private static final int STRIPE_LENGTH = 15;

  private static final int MIDDLE = STRIPE_LENGTH / 2;

  static {
    // The first run of each path takes memory to link it, so that must not be after an update.
    StripedCounter trial = new StripedCounter();
    trial.add(0);
    trial.spread(null);
    trial.add(0);
    requireNonNull(requireNonNull(trial.stripes).overflow.following()).add(0, true);
    trial.count();
  }

  private volatile long base;
  private volatile @Nullable Stripes stripes;

  /** Starts at 0. */
  public StripedCounter() {}

  public StripedCounter(long count) {
    base = count;
  }

  /**
   * Adds to the count. Each failed allocation costs a collection, so it makes one at most.
   *
   * @return what some word of the count has reached, by which a caller can act once in many times
   */
  public long add(long delta) {
    boolean hasMemory = true;
    Stripes current = stripes;
    while (current == null) {
      long count = base;
      if (BASE.compareAndSet(this, count, count + delta)) {
        return count + delta;
      }
      hasMemory = hasMemory && spread(null);
      current = stripes;
    }
    for (int attempt = 0; attempt < STRIPE_TRIES; attempt++) {
      long[][] words = current.words;
      long[] stripe = words[((int) Thread.currentThread().getId() + attempt) & (words.length - 1)];
      long count = (long) WORD.getVolatile(stripe, MIDDLE);
      if (WORD.compareAndSet(stripe, MIDDLE, count, count + delta)) {
        return count + delta;
      }
      hasMemory = hasMemory && spread(current);
    }
    current.overflow.add(delta, hasMemory);
    return 0;
  }

  /** The same for a call that adds many times, and on a full heap must not spread at each clash. */
  public void addSparingly(long delta) {
    for (int attempt = 0; attempt < SPARING_TRIES; attempt++) {
      long count = base;
      if (delta == 0 || BASE.compareAndSet(this, count, count + delta)) {
        return;
      }
    }
    add(delta);
  }

  /** Returns the count, or 0 for a negative one. Exact if no add is running. */
  public long count() {
    long sum = base;
    Stripes current = stripes;
    if (current != null) {
      for (long[] stripe : current.words) {
        sum += (long) WORD.getVolatile(stripe, MIDDLE);
      }
      for (Overflow word = current.overflow; word != null; word = word.next) {
        sum += word.count;
      }
    }
    return Math.max(0, sum);
  }

  /** Returns the count, held within what {@code size()} may return. */
  public int size() {
    return (int) Math.min(count(), Integer.MAX_VALUE);
  }

  /** Returns false if it ran out of memory. */
  private boolean spread(@Nullable Stripes current) {
    int length = current == null ? 0 : current.words.length;
    if (length >= MAX_STRIPES || current != stripes) {
      return true;
    }
    try {
      long[][] wider = current == null ? new long[2][] : Arrays.copyOf(current.words, 2 * length);
      for (int index = length; index < wider.length; index++) {
        wider[index] = new long[STRIPE_LENGTH];
      }
      Overflow overflow = current == null ? new Overflow() : current.overflow;
      STRIPES.compareAndSet(this, current, new Stripes(wider, overflow));
      return true;
    } catch (OutOfMemoryError full) {
      return false; // The words that exist still count correctly.
    }
  }

  private static final class Stripes {
    final long[][] words;
    final Overflow overflow;

    Stripes(long[][] words, Overflow overflow) {
      this.words = words;
      this.overflow = overflow;
    }
  }

  /** A list of words for the additions that have lost on the stripes. */
  private static final class Overflow {
    private static final VarHandle COUNT =
        Handles.field(MethodHandles.lookup(), "count", long.class);
    private static final VarHandle NEXT =
        Handles.field(MethodHandles.lookup(), "next", Overflow.class);

    volatile long count;
    volatile @Nullable Overflow next;

    /** Each loss means one more addition at that word, so n at once reach at most n words. */
    void add(long delta, boolean hasMemory) {
      boolean mayGrow = hasMemory;
      for (Overflow word = this; ; ) {
        long seen = word.count;
        if (COUNT.compareAndSet(word, seen, seen + delta)) {
          return;
        }
        Overflow later = mayGrow ? word.following() : word.next;
        mayGrow &= later != null;
        word = later == null ? word : later;
      }
    }

    /** Returns null if it ran out of memory. */
    private @Nullable Overflow following() {
      try {
        if (next == null) {
          NEXT.compareAndSet(this, null, new Overflow());
        }
        return next;
      } catch (OutOfMemoryError full) {
        return null;
      }
    }
  }
}
