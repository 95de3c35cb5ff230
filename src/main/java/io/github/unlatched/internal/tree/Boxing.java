package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.runs.Box;

/**
 * Decides which values get a {@link Box}: those of the few leaves that take most of a tree's
 * overwrites. The counts are only hints, so races on them are harmless.
 *
 * <p>A leaf that has been overwritten twice over, with few insertions or removals between, has done
 * a <em>lap</em>. If few other laps were done since its last, the write that ends the lap boxes its
 * value. So a small tree soon boxes every hot value, and an even load on a large one boxes none.
 */
final class Boxing {
  /** The most leaves that can be hot at once. */
  static final int HOT_LEAVES = 256;

  /** What an insertion or removal sets a lap back by, since a box would only be in its way. */
  private static final int SETBACK = 2;

  /** The overwrites in a sprout's lap. */
  static final int SPROUT_LAP = 4096;

  /** The identity hashes of some sprouts, among all in this JVM, that have lately done a lap. */
  private static final int[] LATE_SPROUTS = new int[64];

  private Boxing() {}

  /**
   * Counts an overwrite in a sprout, and tells whether that should grow nodes, to get boxes. They
   * treble its memory, so it must do two laps before another takes its place in the table. Of
   * millions that share a load next to none will, however long it lasts.
   */
  static boolean heatsSprout(SkipTree<?, ?> tree) {
    if (++tree.overwrites < SPROUT_LAP) {
      return false;
    }
    tree.overwrites = 0;
    int hash = System.identityHashCode(tree);
    int place = hash & (LATE_SPROUTS.length - 1);
    boolean isHot = LATE_SPROUTS[place] == hash;
    LATE_SPROUTS[place] = hash;
    return isHot;
  }

  /** Counts a write that has copied a leaf and set nothing off, as most do. */
  static void count(Node leaf, int growth) {
    leaf.overwrites =
        (short) (growth == 0 ? leaf.overwrites + 1 : Math.max(0, leaf.overwrites - SETBACK));
  }

  /** Tells whether the next overwrite ends a lap. */
  static boolean isDue(Node leaf) {
    return leaf.overwrites >= leaf.trunk.maxLeaf * leaf.trunk.tree.shape.passesInALap;
  }

  /** Returns a copy of a page with a value changed, and boxed if that ends a quick lap. */
  static Page withValue(Node leaf, Page page, int slot, Object value) {
    boolean isHot = false;
    if (isDue(leaf)) {
      int lap = ++leaf.trunk.laps;
      isHot = Integer.compareUnsigned(lap - leaf.lastLap, HOT_LEAVES) <= 0;
      leaf.lastLap = lap;
      leaf.overwrites = 0;
    }
    return isHot && page.shift > 0 && leaf.trunk.versions().mayChangeOldPages()
        ? page.withBox(slot, value)
        : (Page) page.withValue(slot, value);
  }
}
