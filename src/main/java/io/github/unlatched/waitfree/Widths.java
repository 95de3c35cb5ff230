package io.github.unlatched.waitfree;

/**
 * How many bits of a hash each spine consumes. Hashes are spread evenly, so the size of the whole
 * map says how many keys a spine can expect, and so how wide it should be: two to four slots for
 * each. One that would be too wide to rebuild in a moment is ordinary, and has wide ones below it.
 */
final class Widths {
  /** An ordinary spine fills a cache line, and the widest takes tens of milliseconds to rebuild. */
  static final int ORDINARY = 4;

  static final int WIDEST = 17;

  final int ordinary;
  private final int widest;

  /** The bits that would address two slots for each entry. A hint, so races are harmless. */
  private int wanted;

  Widths(int ordinary, int widest) {
    this.ordinary = ordinary;
    this.widest = widest;
  }

  static int bitsOf(Object[] spine) {
    return Integer.numberOfTrailingZeros(spine.length);
  }

  void fitTo(long entries) {
    int bits = Math.min(Integer.SIZE - 1, Long.SIZE - Long.numberOfLeadingZeros(2 * entries));
    if (bits != wanted) { // Every update reads this cache line.
      wanted = bits;
    }
  }

  /** Returns for one update in how many it is enough to look at the map's size. */
  int oddsOfAChange() {
    return (1 << wanted) >>> (2 * ordinary - 1);
  }

  /**
   * Returns the bits for a spine that has only to separate a few keys. Below a wide spine there are
   * seldom more than two, and the pair still consumes as much as two ordinary ones.
   */
  int below(int parentBits) {
    int narrow = Math.max(1, ordinary - 1);
    return parentBits + narrow >= 2 * ordinary ? narrow : ordinary;
  }

  /** Returns the bits for a spine with all the keys that share some leading bits. */
  int after(int consumed, int parentBits) {
    int needed = wanted - consumed;
    return needed > widest ? ordinary : needed >= ordinary ? needed : below(parentBits);
  }

  /** Tells whether such a spine is too narrow, or four times too wide. */
  boolean isMisfit(int bits, int consumed) {
    int needed = wanted - consumed;
    if (needed <= bits) {
      return bits > Math.max(ordinary, needed + 1);
    }
    return needed >= ordinary && (bits != ordinary || needed <= widest - 2);
  }
}
