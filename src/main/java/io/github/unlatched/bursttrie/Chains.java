package io.github.unlatched.bursttrie;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Keeps a trie shallow where keys extend one another, so that each byte divides off only a few. It
 * decides where nodes get spines, and which are spliced. Neither happens in a shallow trie.
 */
final class Chains {
  private Chains() {}

  /** Returns how many nodes, one below another, make a chain. */
  static int length(Nodes nodes) {
    return Math.max(1, nodes.maxLeaf / 8);
  }

  /** Returns the read of the slot that lies a chain's length above another, or null. */
  static @Nullable Path above(Nodes nodes, Path bottom) {
    Path level = bottom;
    for (int left = length(nodes); left > 0 && level != null; left--) {
      level = level.parent;
    }
    return level;
  }

  /**
   * Returns the greatest depth to which most of some sorted keys follow the middle one, as far as
   * those that leave before pay for a spine.
   *
   * @param forks the depth at which each key leaves the one before
   * @param depth how many bytes they all share
   */
  static int tip(int[] forks, int start, int end, int depth) {
    int low = (start + end) >>> 1;
    int high = low + 1;
    int tip = Integer.MAX_VALUE;
    for (; ; ) {
      int below = low > start ? forks[low] : -1;
      int above = high < end ? forks[high] : -1;
      if (high - low > (end - start) / 2 && Math.max(below, above) < tip) {
        long paidFor = (long) Index.MAX_STEM * (end - start - (high - low));
        return depth + (int) Math.min(tip - depth, Math.min(paidFor, Index.MAX_SPINE));
      }
      tip = Math.min(tip, Math.max(below, above));
      if (below > above) {
        low--;
      } else {
        high++;
      }
    }
  }

  /**
   * Splices what has become too long, above and below a slot where the trie has grown. The lowest
   * nodes stay as they are, since it is too soon to tell which way most keys will go there.
   */
  static void shorten(Nodes nodes, Path grown) {
    Path bottom = grown;
    for (int left = length(nodes) + 2; left > 0 && !bottom.isLeaf(); left--) {
      bottom = bottom.down(heaviestSlot(bottom.child()));
    }
    Path level = above(nodes, bottom);
    level = level == null ? null : level.parent;
    while (level != null && level.parent != null) {
      Path up = level.parent;
      if (!level.isLeaf() && takesMostKeys(level) && level.isCurrent() && up.isCurrent()) {
        Stretch bridge = bridgeTo(nodes, level);
        if (bridge != null) {
          nodes.splice(level, bridge);
          up = up.again();
        }
      }
      level = up;
    }
  }

  /** Prefers a node to any leaf. */
  private static int heaviestSlot(Index node) {
    int heaviest = 0;
    int most = 0;
    for (int slot = 0; slot < node.width(); slot++) {
      Object content = node.content(slot);
      if (content instanceof Index && ((Index) content).weight() > most) {
        most = ((Index) content).weight();
        heaviest = slot;
      }
    }
    return heaviest;
  }

  /**
   * Tells whether a child has most of the keys that follow its parent's spine as far as it does.
   */
  private static boolean takesMostKeys(Path lower) {
    Index node = lower.node;
    int depth = lower.depth();
    int last = node.slotOf(node.rankAt(depth, Digits.GREATEST + 1) - 1);
    long lead = 2L * lower.child().weight();
    for (int slot = node.slotOf(node.rankAt(depth, Digits.END)); slot <= last && lead > 0; slot++) {
      lead -= Index.weightOf(node.content(slot));
    }
    return lead > 0;
  }

  /** Returns the bytes from a slot's digit to its child, unless they are too many or in doubt. */
  private static @Nullable Stretch bridgeTo(Nodes nodes, Path lower) {
    Index child = lower.child();
    int start = lower.depth();
    if (child.depth - start > Index.MAX_STEM || child.tip - lower.node.depth > Index.MAX_SPINE) {
      return null;
    }
    Stretch bridge;
    if (child.stemStart() <= start) {
      bridge = child.stem.between(start, child.depth);
    } else {
      Path below = nodes.anyLeafBelow(lower);
      bridge = below == null ? null : nodes.digits.copy(below.firstKey(), start, child.depth);
      if (bridge == null || !requireNonNull(below).isCurrentAfterItsKeys()) {
        return null;
      }
    }
    // They differ only if a key was changed in place.
    return bridge.digitAt(start) == lower.node.digitOf(lower.node.limit(lower.slot))
        ? bridge
        : null;
  }
}
