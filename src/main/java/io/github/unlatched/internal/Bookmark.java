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

  final Leaf leaf;

  /** The first slot, in the direction of travel, that is past the run or the range. */
  final int stop;

  /** The run that the traversal came from. */
  @Nullable Run behind;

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

  /** Tells whether a newer run of the leaf holds the first witness of the run ahead. */
  boolean hasMergedWithNext(Run now, int step) {
    Object witness = ahead.isEmpty() ? null : ahead.get(0).key(ahead.get(0).firstSlot(step));
    return witness != null && now.slotOf(witness) >= 0;
  }

  /** Keeps those of some returned keys that are still in sight. */
  void avoid(List<Object> keys) {
    for (int index = 0; index < keys.size(); index++) {
      Object key = keys.get(index);
      if (isInSight(key) && !hasReturned(key)) {
        returned = returned.isEmpty() ? new ArrayList<>() : returned;
        returned.add(key);
      }
    }
  }

  boolean hasReturned(Object key) {
    for (int index = 0; index < returned.size(); index++) {
      if (returned.get(index) == key) {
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
