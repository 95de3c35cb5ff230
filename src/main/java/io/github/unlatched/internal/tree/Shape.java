package io.github.unlatched.internal.tree;

/**
 * The numbers that fit a tree to its load. A write copies its leaf, and two writers to one leaf
 * collide, so a small tree has small leaves; a large one has large leaves, for density.
 */
public final class Shape {
  static final int LARGEST_LEAF = 64;

  /** Chosen with EverydayBenchmark, and for {@link Crowding} with ContentionTest. */
  public static final Shape DEFAULT = new Shape(8, 16, LARGEST_LEAF, 2, 16, 256, 6, 4096, 2);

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

  /**
   * Takes the numbers as the fields describe them, with the most keys of a leaf in a small and in a
   * large tree.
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
