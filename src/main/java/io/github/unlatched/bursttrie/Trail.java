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
    this.digits = new int[old.node.depth + 1];
    Arrays.fill(digits, UNKNOWN);
    for (Path level = old; level != null; level = level.parent) {
      Index node = level.node;
      for (int index = 0; index < node.stem.length; index++) {
        digits[node.depth - node.stem.length + index] = node.stem[index];
      }
      if (digits[node.depth] == UNKNOWN) {
        digits[node.depth] = level.slot == 0 ? Digits.END : node.limit(level.slot - 1) + 1;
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
      side = side != 0 ? side : sideOf(child, path.node.depth);
      int digit = side == 0 ? digits[child.depth] : side < 0 ? Digits.GREATEST : Digits.END;
      path = path.down(child.slotOf(digit));
      if (nodes.helped(path)) {
        return null;
      }
    }
    return path;
  }

  /**
   * Returns 0 if the trail leads into a node, or else the side of the trail on which the node lies.
   * In doubt that is above, since a node's first leaf is never too far on.
   */
  private int sideOf(Index node, int knownDepth) {
    int stemStart = node.depth - node.stem.length;
    if (knownDepth < stemStart) {
      return wasPassed(node) ? 0 : 1;
    }
    for (int depth = knownDepth; depth <= node.depth; depth++) {
      if (depth == digits.length || digits[depth] == UNKNOWN) {
        return 1;
      } else if (depth < node.depth && node.stem[depth - stemStart] != digits[depth]) {
        return node.stem[depth - stemStart] - digits[depth];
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
