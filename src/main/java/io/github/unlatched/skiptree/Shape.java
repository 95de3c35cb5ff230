package io.github.unlatched.skiptree;

/** How large a tree's nodes may be. Tests use tiny ones, to reach every structural change soon. */
final class Shape {
  /** Chosen with MapBenchmark: larger nodes slow writes, smaller ones cost memory. */
  static final Shape DEFAULT = new Shape(64, 128);

  private final short maxLeaf;
  private final short maxRouter;

  Shape(int maxLeaf, int maxRouter) {
    this.maxLeaf = (short) maxLeaf;
    this.maxRouter = (short) maxRouter;
  }

  /** A node with more keys than this splits. */
  int max(int level) {
    return level == 0 ? maxLeaf : maxRouter;
  }

  /** A node that shrinks below this joins its right neighbour. */
  int min(int level) {
    return Math.max(2, max(level) / 4);
  }

  /** What sorted input leaves in a node: nearly all it can hold, so that a late key still fits. */
  int packed(int level) {
    return max(level) - max(level) / 8;
  }
}
