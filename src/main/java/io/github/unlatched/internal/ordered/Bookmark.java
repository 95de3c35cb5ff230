package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Run;
import java.util.ArrayList;
import java.util.List;

/**
 * What a traversal knows of the leaf that it is in. Where keys can change, it also keeps reads of
 * the leaves on either side, whose keys are its {@link Witnesses}.
 */
final class Bookmark {
  /** The place is lost only if this many keys on one side of it all move between two steps. */
  static final int WITNESSES_A_SIDE = 16;

  final Leaf leaf;

  /** The first slot, in the direction of travel, that is past the run or the range. */
  final int stop;

  /** The leaves before this one, the nearest first. */
  List<Leaf> behind = List.of();

  /** Those after it, likewise. */
  List<Leaf> ahead = List.of();

  Bookmark(Leaf leaf, int stop) {
    this.leaf = leaf;
    this.stop = stop;
  }

  /** Starts to watch this leaf and those around it. Returns false if one changed meanwhile. */
  boolean tryWatch(int step) {
    Run run = leaf.run;
    leaf.watch();
    behind = new ArrayList<>(2);
    ahead = new ArrayList<>(2);
    return tryWatch(behind, -step, (leaf.slot - run.firstSlot(step)) * step)
        && tryWatch(ahead, step, (run.slotAfter(step) - stop) * step)
        && leaf.isCurrent();
  }

  /** Tells whether a key may have been put just past this leaf, unseen. */
  boolean isOutdated(int step) {
    if (ahead.isEmpty()) {
      return false;
    }
    Leaf next = leaf.beside(step);
    return next == null || next.run != ahead.get(0).run;
  }

  private boolean tryWatch(List<Leaf> side, int step, int ownKeys) {
    Leaf read = leaf;
    for (int keys = ownKeys; keys < WITNESSES_A_SIDE; keys += read.run.size()) {
      Leaf next = read.beside(step);
      if (next == null || next == read) {
        return next == null;
      }
      next.watch();
      side.add(next);
      read = next;
    }
    return read.isCurrent();
  }
}
