package io.github.unlatched.internal.tree;

/**
 * Splits a leaf on which writers keep colliding, and joins it again once they stop, as the
 * contention-adapting trees of Sagonas and Winblad do. A node's counts are only hints, so races on
 * them are harmless.
 *
 * <pre>
 *   quiet --(losses outweigh wins)--> hot --(split)--> warm --(many wins in a row)--> quiet
 * </pre>
 */
final class Crowding {
  /** The heat at which a leaf splits. */
  static final int HOT = 80;

  /**
   * A hot spot that moves leaves warm leaves behind, so their number is held to this and a share.
   */
  private static final int SPARE_LEAVES = 256;

  private static final int ENTRIES_PER_SPARE_LEAF = 1024;

  /** Gives the arithmetic of a pause a use, or the compiler would drop it. */
  @SuppressWarnings("UnusedVariable")
  private static long sink;

  private Crowding() {}

  static void afterLoss(Node leaf, Page page) {
    if (page.isShared()) {
      afterLossAtAnEnd(leaf.trunk);
      return;
    }
    leaf.heat = (byte) Math.min(HOT, leaf.heat + leaf.trunk.tree.shape.heatOfALoss);
    if (leaf.warmth > 0) {
      leaf.warmth = leaf.trunk.tree.shape.winsToCool;
    }
  }

  /**
   * No split would spread the writers at an end of the tree, so the loser leaves the winner its
   * cache lines for some microseconds. That takes the same time whatever any other thread does, and
   * on any processor: a spin hint is nothing on some.
   */
  static void afterLossAtAnEnd(Trunk trunk) {
    long mixed = 1;
    for (int round = trunk.tree.shape.pause; round > 0; round--) {
      mixed = mixed * 0x5851_F42D_4C95_7F2DL + round; // Each round waits for the one before.
    }
    if (mixed == 0) {
      sink = mixed;
    }
  }

  static void afterWin(Node leaf) {
    int heat = leaf.heat;
    int warmth = leaf.warmth;
    if (heat > 0) {
      leaf.heat = (byte) (heat - 1);
    }
    if (warmth > 1) {
      leaf.warmth = (short) (warmth - 1);
    } else if (warmth == 1) {
      Upkeep.afterCooling(leaf);
    }
  }

  /** Every writer to a hot leaf tries this first, or their quicker CASes would keep beating it. */
  static void relieve(Node leaf, Page page) {
    boolean canSplit =
        page.size() >= leaf.trunk.tree.shape.smallestToSplit
            && leaf.trunk.warmLeaves() < SPARE_LEAVES + leaf.trunk.size() / ENTRIES_PER_SPARE_LEAF;
    if (!canSplit) {
      leaf.heat = 0;
      return;
    }
    Page first = Splits.split(leaf, page, page.size(), page.size() / 2);
    first.right().warmth = leaf.trunk.tree.shape.winsToCool;
    if (leaf.replace(page, first)) {
      leaf.trunk.addWarmLeaves(leaf.warmth > 0 ? 1 : 2);
      leaf.heat = 0;
      leaf.warmth = leaf.trunk.tree.shape.winsToCool;
      Upkeep.afterChange(leaf, page, page, first);
    }
  }

  /** Makes a leaf an ordinary one again. */
  static void cool(Node leaf) {
    if (leaf.warmth > 0) {
      leaf.warmth = 0;
      leaf.trunk.addWarmLeaves(-1);
    }
  }
}
