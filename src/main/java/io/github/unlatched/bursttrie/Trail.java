package io.github.unlatched.bursttrie;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The digits at which a slot's range starts, as the nodes above it show them. They lead back to it
 * without a key, which may have been changed.
 */
final class Trail {
  private static final int UNKNOWN = -1;

  private final Path old;
  private final int[] digits;

  private Trail(Path old) {
    this.old = old;
    this.digits = new int[old.node.depthOf(old.node.firstRank(old.slot)) + 1];
    Arrays.fill(digits, UNKNOWN);
    for (Path level = old; level != null; level = level.parent) {
      Index node = level.node;
      int rank = node.firstRank(level.slot);
      int fork = node.depthOf(rank);
      for (int depth = node.stemStart(); depth < fork; depth++) {
        digits[depth] = (depth < node.depth ? node.stem : node.spine).digitAt(depth);
      }
      if (digits[fork] == UNKNOWN) {
        digits[fork] = node.digitOf(rank);
      }
    }
  }

  /** Reads the first leaf that may now hold any of the range of a slot that was read before. */
  static Path again(Nodes nodes, Path old) {
    Path same = old.again();
    if (same.isLeaf() && !same.isFrozen && same.isStillReached()) {
      return same;
    }
    Trail trail = new Trail(old);
    for (; ; ) {
      Path path = trail.tryFollow(nodes);
      if (path != null) {
        return path;
      }
    }
  }

  private @Nullable Path tryFollow(Nodes nodes) {
    Path path = new Path(nodes.head, 0, null, null);
    int side = 0;
    while (!path.isLeaf()) {
      Index child = path.child();
      side = side != 0 ? side : sideOf(child, path.depth());
      path = path.down(side == 0 ? child.slotOf(rankIn(child)) : side < 0 ? child.width() - 1 : 0);
      if (nodes.helped(path)) {
        return null;
      }
    }
    return path;
  }

  /** Where the digits give out, the least keys that they may lead to begin. */
  private int rankIn(Index node) {
    int depth = node.depth;
    while (depth < node.tip && digitAt(depth) == node.spine.digitAt(depth)) {
      depth++;
    }
    return node.rankAt(depth, Math.max(Digits.END, digitAt(depth)));
  }

  private int digitAt(int depth) {
    return depth < digits.length ? digits[depth] : UNKNOWN;
  }

  /**
   * Returns 0 if the trail leads into a node, or else the side of the trail on which the node lies.
   * In doubt that is above, since a node's first leaf is never too far on.
   */
  private int sideOf(Index node, int knownDepth) {
    if (knownDepth < node.stemStart()) {
      return wasPassed(node) ? 0 : 1;
    }
    for (int depth = knownDepth; depth <= node.depth; depth++) {
      if (digitAt(depth) == UNKNOWN) {
        return 1;
      } else if (depth < node.depth && node.stem.digitAt(depth) != digits[depth]) {
        return node.stem.digitAt(depth) - digits[depth];
      }
    }
    return 0;
  }

  private boolean wasPassed(Index node) {
    for (Path level = old; level != null; level = level.parent) {
      if (level.node.isVersionOf(node)) {
        return true;
      }
    }
    return false;
  }
}
