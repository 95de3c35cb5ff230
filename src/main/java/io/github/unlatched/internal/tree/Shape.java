package io.github.unlatched.internal.tree;

/**
 * The numbers that fit a tree to its load. A write copies its leaf, and two writers to one leaf
 * collide, so a small tree has small leaves; a large one has large leaves, for density.
 */
public final class Shape {
  static final int LARGEST_LEAF = 64;

  /** A size that no tree reaches. */
  static final long NEVER = Long.MAX_VALUE;

  /** Chosen with EverydayBenchmark, and for {@link Crowding} with ContentionTest. */
  public static final Shape NEVER_GUESSING = new Shape(8, 16, LARGEST_LEAF, 2, 16, 256, 6, 4096, 2);

  /** The keys of a smaller tree are in the cache, where comparing them costs less than guessing. */
  public static final Shape DEFAULT = new Shape(NEVER_GUESSING, 16_384);

  private static final int SMALL_TREE = 512;
  private static final int MEDIUM_TREE = 49_152;

  /** The most entries of a {@link Sprout}. */
  final byte maxSprout;

  private final byte smallLeaf;
  private final byte largeLeaf;

  /** How many times as many entries a router holds as a leaf. */
  final byte routerFactor;

  /** A win takes away 1, so a leaf heats up where more than one write in this many loses. */
  final byte heatOfALoss;

  final short winsToCool;

  /** The fewest entries with which a hot leaf splits. */
  final byte smallestToSplit;

  /** The rounds of arithmetic for which a writer that loses at an end steps aside. */
  final short pause;

  /** The overwrites in a lap of {@link Boxing}, for each entry that a leaf can hold. */
  final byte passesInALap;

  /** The fewest entries with which a tree looks for a guess. See {@link Guide}. */
  final long smallestToGuess;

  /**
   * Takes the numbers as the fields describe them, with the most keys of a leaf in a small and in a
   * large tree. It never guesses.
   */
  public Shape(
      int maxSprout,
      int smallLeaf,
      int largeLeaf,
      int routerFactor,
      int heatOfALoss,
      int winsToCool,
      int smallestToSplit,
      int pause,
      int passesInALap) {
    this.maxSprout = (byte) maxSprout;
    this.smallLeaf = (byte) smallLeaf;
    this.largeLeaf = (byte) largeLeaf;
    this.routerFactor = (byte) routerFactor;
    this.heatOfALoss = (byte) heatOfALoss;
    this.winsToCool = (short) winsToCool;
    this.smallestToSplit = (byte) smallestToSplit;
    this.pause = (short) pause;
    this.passesInALap = (byte) passesInALap;
    this.smallestToGuess = NEVER;
  }

  /** Copies a shape, but guesses from some size on. */
  public Shape(Shape other, int smallestToGuess) {
    this.maxSprout = other.maxSprout;
    this.smallLeaf = other.smallLeaf;
    this.largeLeaf = other.largeLeaf;
    this.routerFactor = other.routerFactor;
    this.heatOfALoss = other.heatOfALoss;
    this.winsToCool = other.winsToCool;
    this.smallestToSplit = other.smallestToSplit;
    this.pause = other.pause;
    this.passesInALap = other.passesInALap;
    this.smallestToGuess = smallestToGuess;
  }

  /** Returns the most keys that a leaf may have, in a tree of some entries. */
  int maxLeaf(long entries) {
    return entries < SMALL_TREE
        ? smallLeaf
        : entries < MEDIUM_TREE ? Math.min(2 * smallLeaf, largeLeaf) : largeLeaf;
  }

  /** Returns the same for a leaf that is filled at an end of the tree, which copies nothing. */
  int maxLeafAtEnd(int maxLeaf) {
    return maxLeaf == smallLeaf ? smallLeaf : largeLeaf;
  }

  /** What sorted input leaves in a node: nearly all it can hold, so that a late key still fits. */
  static int packed(int max) {
    return max - max / 8;
  }
}
