package io.github.unlatched.skiptree;

/** The search of a page's prefixes, which is where a lookup spends its time. */
final class PrefixSearch {
  /** The longs in a cache line. */
  private static final int STRIDE = 8;

  private PrefixSearch() {}

  /**
   * Returns the first slot whose prefix is at least the probe, or {@code to}.
   *
   * <p>It counts smaller prefixes, first one from each cache line and then within a line. No load
   * depends on the one before, so their cache misses overlap, and no branch depends on the data.
   */
  static int firstAtLeast(long[] sorted, int from, int to, long probe) {
    int start = from;
    for (int slot = from + STRIDE - 1; slot < to; slot += STRIDE) {
      start += STRIDE * isLess(sorted[slot], probe);
    }
    int end = Math.min(start + STRIDE - 1, to);
    int result = start;
    for (int slot = start; slot < end; slot++) {
      result += isLess(sorted[slot], probe);
    }
    return result;
  }

  /** Returns 1 or 0: the sign of the difference, corrected for overflow. */
  private static int isLess(long left, long right) {
    long difference = left - right;
    return (int) ((difference ^ ((left ^ right) & (difference ^ left))) >>> 63);
  }
}
