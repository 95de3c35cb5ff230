package io.github.unlatched.bursttrie;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a trie shallow where keys extend one another, so that each byte divides off only a few. It
 * decides where nodes get spines, and which are spliced.
 */
final class Chains {
  /** The bytes of spine that one key pays for, which bounds what is copied out of long keys. */
  static final int SPINE_A_KEY = 1024;

  /** How often keys must be seen to divide off, a few at a time, to show a chain by themselves. */
  private static final int PEELINGS = 8;

  private Chains() {}

  /** Returns how many nodes make a chain, if each has most of the keys of the one above. */
  static int length(Nodes nodes) {
    return Math.max(1, nodes.maxLeaf / 8);
  }

  /** Tells whether a slot is at the end of a chain, or in a node that stands for one. */
  static boolean endsAChain(Nodes nodes, Path slot) {
    int links = 0;
    for (Path up = slot.parent;
        up != null && isHeavy(up) && links < length(nodes);
        up = up.parent) {
      links++;
    }
    return links == length(nodes) || slot.node.hasSpine();
  }

  private static boolean isHeavy(Path slot) {
    return !slot.isLeaf() && 2L * slot.child().weight() > slot.node.weight();
  }

  /**
   * Returns the spine for a new node: as far as half of its keys go together. It has none unless it
   * is at the end of a chain, or its keys would make one.
   *
   * @param keys at least three, in order
   * @param depth how many bytes they all share
   */
  static Stretch spineFor(List<?> keys, int depth, boolean endsAChain, Digits digits) {
    int half = keys.size() / 2;
    int spare = keys.size() - 1 - half;
    int tip = depth;
    int skipped = 0;
    for (int choice = 0; choice <= 2; choice++) { // The low half, the middle half, the high half.
      int first = choice * spare / 2;
      int shared = digits.shared(keys.get(first), keys.get(first + half), depth);
      if (shared > tip) {
        tip = shared;
        skipped = first;
      }
    }
    for (int step = 1, known = depth; !endsAChain && step <= PEELINGS; step++) {
      Object first = keys.get((int) ((long) skipped * step / PEELINGS));
      Object last = keys.get(half + spare - (int) ((long) (spare - skipped) * step / PEELINGS));
      int shared = digits.shared(first, last, known);
      if (shared == known) {
        return Stretch.none();
      }
      known = shared;
    }
    long paidFor = Math.min((long) SPINE_A_KEY * half, Index.MAX_SPINE);
    return digits.copy(keys.get(half), depth, (int) Math.min(tip, depth + paidFor));
  }

  /**
   * Splices, above and below a slot where the trie has grown, each node that takes most of its
   * parent's keys: if it has a chain below it, or one of the two has a spine.
   */
  static void shorten(Nodes nodes, Path grown) {
    Path level = grown;
    for (int left = length(nodes) + 2; left > 0 && !level.isLeaf(); left--) {
      if (level != grown && !isHeavy(level)) {
        break;
      }
      level = level.down(heaviestSlot(level.child()));
    }
    for (int links = 0; level.parent != null; ) {
      links = isHeavy(level) ? links + 1 : 0;
      Path up = level.parent;
      boolean isInAChain =
          !level.isLeaf()
              && (links > length(nodes) || level.node.hasSpine() || level.child().hasSpine());
      if (isInAChain && takesMostKeys(level) && level.isCurrent() && up.isCurrent()) {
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
      if (below == null) {
        return null;
      }
      bridge = nodes.digits.copy(below.firstKey(), start, child.depth);
      if (!below.isCurrentAfterItsKeys()) {
        return null;
      }
    }
    // They differ only if a key was changed in place.
    return bridge.digitAt(start) == lower.node.digitOf(lower.node.limit(lower.slot))
        ? bridge
        : null;
  }
}
