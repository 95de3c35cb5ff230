package io.github.unlatched.internal.prefixes;

import org.jspecify.annotations.Nullable;

/** The search of a run's prefixes, which is where a lookup spends its time. */
public final class PrefixSearch {
  /** The longs in a cache line. */
  private static final int LINE = 8;

  /** Gives the loads of {@link #prefetch} a use, or the compiler would drop them. */
  @SuppressWarnings("UnusedVariable")
  private static long sink;

  private PrefixSearch() {}

  /**
   * Returns the first slot, of one or more, whose prefix is at least the probe; or else {@code to}.
   * The halving compiles to conditional moves, so no branch depends on the data.
   */
  public static int firstAtLeast(long[] sorted, int from, int to, long probe) {
    int start = from;
    for (int count = to - from; count > 1; ) {
      int half = count >>> 1;
      start = sorted[start + half - 1] < probe ? start + half : start;
      count -= half;
    }
    return sorted[start] < probe ? start + 1 : start;
  }

  /**
   * Starts to load the cache lines of a leaf's prefixes all at once, where a search would miss on
   * them one after another.
   */
  public static void prefetch(long @Nullable [] prefixes) {
    if (prefixes != null) {
      int last = prefixes.length - 1;
      long mixed =
          prefixes[Math.min(last, LINE - 1)]
              + prefixes[Math.min(last, 2 * LINE - 1)]
              + prefixes[Math.min(last, 3 * LINE - 1)]
              + prefixes[Math.min(last, 4 * LINE - 1)]
              + prefixes[Math.min(last, 5 * LINE - 1)];
      if (mixed == 0x5DEE_CE66_D1CE_4E5BL) { // Any rare value.
        sink = mixed;
      }
    }
  }
}
