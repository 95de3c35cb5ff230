package io.github.unlatched.skiptree;

/**
 * How large a tree's nodes may be. A write copies its leaf, and two writers to one leaf collide, so
 * a small tree has small leaves; a large one has large leaves, for density. The sizes were chosen
 * with EverydayBenchmark. Tests fix a tiny size, to reach every change of shape soon.
 */
final class Shape {
  /** In place of a fixed size. */
  static final int ADAPTIVE = 0;

  static final int LARGEST_LEAF = 64;

  private static final int LARGEST_SPROUT = 8;
  private static final int SMALL = 512;
  private static final int MEDIUM = 16_384;

  private Shape() {}

  /** Returns the most keys that a leaf may have, in a tree of some entries. */
  static int maxLeaf(int fixedSize, long entries) {
    if (fixedSize != ADAPTIVE) {
      return fixedSize;
    }
    return entries < SMALL ? LARGEST_LEAF / 4 : entries < MEDIUM ? LARGEST_LEAF / 2 : LARGEST_LEAF;
  }

  static int maxSprout(Levels<?, ?> levels) {
    return levels.fixedSize == ADAPTIVE ? LARGEST_SPROUT : 2;
  }

  /** A node that grows beyond this splits. */
  static int max(Levels<?, ?> levels, int level) {
    boolean isDouble = level > 0 && levels.fixedSize == ADAPTIVE;
    return isDouble ? 2 * levels.maxLeaf : levels.maxLeaf;
  }

  /** A node that shrinks below this joins its right neighbour. */
  static int min(Levels<?, ?> levels, int level) {
    return Math.max(2, max(levels, level) / 4);
  }

  /** What sorted input leaves in a node: nearly all it can hold, so that a late key still fits. */
  static int packed(int max) {
    return max - max / 8;
  }
}
