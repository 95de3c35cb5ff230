package io.github.unlatched.skiptree;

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
  /** A win takes away 1, so a leaf heats up where more than one write in this many loses. */
  private static final int HEAT_OF_A_LOSS = 16;

  static final int HOT = 5 * HEAT_OF_A_LOSS;

  private static final int WINS_TO_COOL = 256;
  private static final int SMALLEST_TO_SPLIT = 6;

  /**
   * A hot spot that moves leaves warm leaves behind, so their number is held to this and a share.
   */
  private static final int SPARE_LEAVES = 256;

  private static final int ENTRIES_PER_SPARE_LEAF = 1024;

  /** Some microseconds, in which the winner makes dozens of writes. */
  private static final int PAUSES_AT_AN_END = 256;

  private Crowding() {}

  static void afterLoss(Levels<?, ?> levels, Node leaf, Page page) {
    if (page.isShared) {
      afterLossAtAnEnd(levels);
      return;
    }
    leaf.heat = (byte) Math.min(HOT, leaf.heat + (isEager(levels) ? HOT : HEAT_OF_A_LOSS));
    if (leaf.warmth > 0) {
      leaf.warmth = winsToCool(levels);
    }
  }

  /**
   * No split would spread the writers at an end of the tree, so the loser leaves the winner its
   * cache lines for a moment. That takes the same time whatever any other thread does.
   */
  static void afterLossAtAnEnd(Levels<?, ?> levels) {
    for (int pauses = isEager(levels) ? 1 : PAUSES_AT_AN_END; pauses > 0; pauses--) {
      Thread.onSpinWait();
    }
  }

  static void afterWin(Levels<?, ?> levels, Node leaf) {
    int heat = leaf.heat;
    int warmth = leaf.warmth;
    if (heat > 0) {
      leaf.heat = (byte) (heat - 1);
    }
    if (warmth > 1) {
      leaf.warmth = (short) (warmth - 1);
    } else if (warmth == 1) {
      Upkeep.afterCooling(levels, leaf);
    }
  }

  /** Every writer to a hot leaf tries this first, or their quicker CASes would keep beating it. */
  static void relieve(Levels<?, ?> levels, Node leaf, Page page) {
    boolean canSplit =
        page.size() >= (isEager(levels) ? 2 : SMALLEST_TO_SPLIT)
            && levels.warmLeaves() < SPARE_LEAVES + levels.size() / ENTRIES_PER_SPARE_LEAF;
    if (!canSplit) {
      leaf.heat = 0;
      return;
    }
    Page first = Splits.split(levels, leaf, page, page.size(), page.size() / 2);
    first.right().warmth = winsToCool(levels);
    if (leaf.replace(levels, page, first)) {
      levels.addWarmLeaves(leaf.warmth > 0 ? 1 : 2);
      leaf.heat = 0;
      leaf.warmth = winsToCool(levels);
      Upkeep.afterChange(levels, leaf, page, page, first);
    }
  }

  /** Makes a leaf an ordinary one again. */
  static void cool(Levels<?, ?> levels, Node leaf) {
    if (leaf.warmth > 0) {
      leaf.warmth = 0;
      levels.addWarmLeaves(-1);
    }
  }

  /** With nodes of a fixed size, a few calls must reach every state. */
  private static boolean isEager(Levels<?, ?> levels) {
    return levels.fixedSize != Shape.ADAPTIVE;
  }

  private static short winsToCool(Levels<?, ?> levels) {
    return (short) (isEager(levels) ? 2 : WINS_TO_COOL);
  }
}
