package io.github.unlatched.internal.ordered;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The keys that a traversal saw around its place, in the order of travel. One that has not been
 * logged as removed is <em>believed</em> to be where it was. Any of them may have been changed all
 * the same, since a log can close or miss a race, so comparisons with them are put to a vote.
 */
final class Witnesses {
  private static final int VOTERS = Bookmark.WITNESSES_A_SIDE - 1;

  private final @Nullable Comparator<?> order;
  private final int step;
  private final List<Object> keys = new ArrayList<>();
  private final List<Leaf> sources = new ArrayList<>();

  /** The index of the traversal's own key. */
  final int own;

  /** The index of the first witness that is ahead of the place. */
  final int firstAhead;

  /** The witness that is likely to be asked for next. */
  private int expected;

  Witnesses(
      @Nullable Comparator<?> order,
      Bookmark mark,
      int slot,
      Object key,
      boolean inclusive,
      int step) {
    this.order = order;
    this.step = step;
    for (Leaf read = mark.first; read != mark.leaf; read = requireNonNull(read.onward)) {
      addAll(read);
    }
    Run run = mark.leaf.run;
    add(mark.leaf, run.firstSlot(step), slot);
    own = keys.size();
    firstAhead = inclusive ? own : own + 1;
    keys.add(key);
    sources.add(mark.leaf);
    add(mark.leaf, slot + step, run.slotAfter(step));
    for (Leaf read = mark.leaf; read != mark.last; read = requireNonNull(read.onward)) {
      addAll(requireNonNull(read.onward));
    }
  }

  int size() {
    return keys.size();
  }

  Object key(int index) {
    return keys.get(index);
  }

  /** Returns -1 for a believed witness behind the place, 1 for one ahead, and else 0. */
  int sideOf(Object key) {
    for (int tried = 0; tried < keys.size(); tried++) {
      int index = expected;
      expected = (index + 1) % keys.size();
      if (keys.get(index) == key) {
        return sources.get(index).hasLost(key) ? 0 : index < firstAhead ? -1 : 1;
      }
    }
    return 0;
  }

  /** Tells whether a stranger lies above the place, whichever way the traversal goes. */
  boolean isAbovePlace(Object stranger) {
    int below = own;
    while (isIndex(below) && sideOf(keys.get(below)) != -step) {
      below -= step;
    }
    if (isIndex(below) && compare(keys.get(below), stranger) == step) {
      return false;
    }
    return isIndex(own + step)
        ? !mostLie(step, own, stranger)
        : compare(stranger, keys.get(own)) == step && mostLie(-step, own, stranger);
  }

  /**
   * Tells whether most of the witnesses on one side of an index, ahead (1) or behind (-1), are
   * still on that side of a key. True if there are none.
   */
  boolean mostLie(int side, int index, Object key) {
    int votes = 0;
    int voter = index + side;
    for (int count = 0; count < VOTERS && isIndex(voter); count++) {
      votes += compare(keys.get(voter), key) == side ? 1 : -1;
      voter += side;
    }
    return votes > 0 || voter == index + side;
  }

  /** Returns the side of a key on which another lies, or 0 if a change has spoiled either. */
  int compare(Object other, Object key) {
    try {
      return Integer.signum(Order.compare(order, other, key)) * step;
    } catch (RuntimeException spoiled) {
      return 0;
    }
  }

  private boolean isIndex(int index) {
    return index >= 0 && index < keys.size();
  }

  private void addAll(Leaf leaf) {
    add(leaf, leaf.run.firstSlot(step), leaf.run.slotAfter(step));
  }

  private void add(Leaf leaf, int start, int end) {
    for (int slot = start; slot != end; slot += step) {
      Object key = leaf.run.key(slot);
      if (key != null) {
        keys.add(key);
        sources.add(leaf);
      }
    }
  }
}
