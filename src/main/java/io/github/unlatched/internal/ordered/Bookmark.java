package io.github.unlatched.internal.ordered;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * What a traversal knows of the leaf that it is in. Where keys can change, it also keeps a chain of
 * reads around that leaf, whose keys are its {@link Witnesses}.
 */
final class Bookmark {
  /** The place is lost only if this many keys on one side of it all move between two steps. */
  static final int WITNESSES_A_SIDE = 16;

  final Leaf leaf;

  /** The first slot, in the direction of travel, that is past the run or the range. */
  final int stop;

  /** The ends of the chain, in the direction of travel. */
  Leaf first;

  Leaf last;

  /** The keys in the chain's leaves before this one, and after it. */
  private int behind;

  private int ahead;

  Bookmark(Leaf leaf, int stop) {
    this.leaf = leaf;
    this.stop = stop;
    this.first = leaf;
    this.last = leaf;
  }

  /** Starts to watch this leaf and those around it. Returns false if one changed meanwhile. */
  boolean tryWatch(int step) {
    leaf.watch();
    while (behind + (leaf.slot - leaf.run.firstSlot(step)) * step < WITNESSES_A_SIDE) {
      Leaf before = first.beside(-step);
      if (before == null) {
        break;
      } else if (before == first) {
        return false;
      }
      before.watch();
      before.onward = first;
      first = before;
      behind += before.run.size();
    }
    return tryWatchAhead(step);
  }

  /** The same for the {@link #following} leaf of an older bookmark, whose reads still serve. */
  boolean tryWatchAfter(Bookmark old, int step) {
    first = old.first;
    last = old.last;
    behind = old.behind + old.leaf.run.size();
    ahead = old.ahead - leaf.run.size();
    while (behind - first.run.size() >= WITNESSES_A_SIDE) {
      behind -= first.run.size();
      first = requireNonNull(first.onward);
    }
    return tryWatchAhead(step);
  }

  /** Returns the chain's read of the next leaf, if it has one and that is still right. */
  @Nullable Leaf following(int step) {
    Leaf next = leaf == last ? null : leaf.onward;
    return next != null && leaf.isStillBeside(next, step) ? next : null;
  }

  /** Returns the last slot that can be entered without asking {@link #isOutdated}. */
  int lastQuickSlot(int step) {
    return stop - (leaf == last ? step : 2 * step);
  }

  /** Tells whether a key may have been put just past this leaf, unseen. */
  boolean isOutdated(int step) {
    return leaf != last && following(step) == null;
  }

  private boolean tryWatchAhead(int step) {
    while (ahead + (leaf.run.slotAfter(step) - stop) * step < WITNESSES_A_SIDE) {
      Leaf next = last.beside(step);
      if (next == null) {
        break;
      } else if (next == last) {
        return false;
      }
      next.watch();
      last.onward = next;
      last = next;
      ahead += next.run.size();
    }
    Leaf read = first;
    while (read != last && read.isCurrent()) {
      read = requireNonNull(read.onward);
    }
    return read == last && read.isCurrent();
  }
}
