package io.github.unlatched.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a traversal knows of the leaf that it is in. Where keys can change, it also keeps the runs
 * on either side, whose keys are the witnesses of a {@link Relocation}.
 */
final class Bookmark {
  /** The place is lost only if this many keys ahead of it all move, and stay in order. */
  private static final int WITNESSES_AHEAD = 16;

  /** Enough for the leaves that a few joins can bring into the traversal's own. */
  private static final int WITNESSES_BEHIND = 96;

  final Leaf leaf;

  /** The first slot, in the direction of travel, that is past the run or the range. */
  final int stop;

  /** What the traversal has passed lately, the latest first. */
  List<Run> behind = List.of();

  /** The runs that it will come to, in order. */
  List<Run> ahead = List.of();

  /** Keys that have been returned, and yet now lie ahead. */
  List<Object> returned = List.of();

  Bookmark(Leaf leaf, int stop) {
    this.leaf = leaf;
    this.stop = stop;
  }

  /** Reads the runs ahead. Returns false if a leaf changed meanwhile. */
  boolean tryLookAhead(int step) {
    List<Run> runs = new ArrayList<>(2);
    Leaf read = leaf;
    for (int keys = 0; keys < WITNESSES_AHEAD; keys += read.run.size()) {
      Leaf next = read.beside(step);
      if (next == read) {
        return false;
      } else if (next == null) {
        break;
      }
      runs.add(next.run);
      read = next;
    }
    ahead = runs;
    return true;
  }

  /** Returns what lies behind once some more has been passed. */
  List<Run> behindAfter(Run passed) {
    if (passed.hasFixedKeys()) {
      return List.of();
    }
    List<Run> runs = new ArrayList<>(4);
    runs.add(passed);
    for (int index = 0, keys = passed.size(); index < behind.size() && keys < WITNESSES_BEHIND; index++) {
      runs.add(behind.get(index));
      keys += Math.max(1, behind.get(index).size());
    }
    return runs;
  }

  boolean wasBehind(Object key) {
    for (Run run : behind) {
      int slot = run.slotOf(key);
      if (slot >= 0) {
        return slot != run.removedSlot;
      }
    }
    return false;
  }

  /** Returns the last key that was passed in an earlier run, if any. */
  @Nullable Object lastBehind(int step) {
    for (Run run : behind) {
      for (int slot = run.firstSlot(-step); slot != run.slotAfter(-step); slot -= step) {
        if (slot != run.removedSlot && run.key(slot) != null) {
          return run.key(slot);
        }
      }
    }
    return null;
  }

  /** Tells whether a newer run of the leaf holds the first witness of the run ahead. */
  boolean hasMergedWithNext(Run now, int step) {
    Object witness = ahead.isEmpty() ? null : ahead.get(0).key(ahead.get(0).firstSlot(step));
    return witness != null && now.slotOf(witness) >= 0;
  }

  /** Keeps some returned keys, unless the traversal has left them all behind. */
  void avoid(List<Object> keys) {
    for (int index = 0; index < keys.size() && returned.isEmpty(); index++) {
      returned = isInSight(keys.get(index)) ? keys : returned;
    }
  }

  boolean hasReturned(Object key) {
    return holds(returned, key);
  }

  static boolean holds(List<Object> keys, Object key) {
    for (int index = 0; index < keys.size(); index++) {
      if (keys.get(index) == key) {
        return true;
      }
    }
    return false;
  }

  private boolean isInSight(Object key) {
    for (Run run : ahead) {
      if (run.slotOf(key) >= 0) {
        return true;
      }
    }
    return leaf.run.slotOf(key) >= 0;
  }
}
