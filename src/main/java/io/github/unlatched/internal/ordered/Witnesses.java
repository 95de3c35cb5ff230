package io.github.unlatched.internal.ordered;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The keys that a traversal saw around its place, in the order of travel. One that has not been
 * logged as removed is <em>believed</em> to be where it was. That is <em>sure</em> unless its log
 * has closed or missed a race; then it may have moved, and the others vote on it, if they are still
 * in order.
 */
final class Witnesses {
  private static final int VOTERS = Bookmark.WITNESSES_A_SIDE - 1;

  /** Each move puts about one pair of neighbours out of order, and a shuffle every second pair. */
  private static final int PAIRS_PER_DISORDER = 5;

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

  private @Nullable Boolean areFitToVote;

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

  /** Returns the index of this very key object, or -1 for a stranger. */
  int indexOf(Object key) {
    for (int tried = 0; tried < keys.size(); tried++) {
      int index = expected;
      expected = (index + 1) % keys.size();
      if (keys.get(index) == key) {
        return index;
      }
    }
    return -1;
  }

  /** Returns -1 for a believed witness behind the place, 1 for one ahead, and else 0. */
  int sideOf(int index) {
    return index < 0 || sources.get(index).hasLost(keys.get(index)) ? 0 : oldSideOf(index);
  }

  /** Tells whether a believed witness, found in a run, is taken at its word. */
  boolean isSure(int index, Run holder) {
    return sources.get(index).isLoggedUpTo(holder) || !areFitToVote();
  }

  /**
   * Tells whether a witness has crossed most of those on the other side. If most on its own side
   * have too, it may as well be the others that moved.
   */
  boolean isStray(int index) {
    int side = oldSideOf(index);
    int innermost = side < 0 ? firstAhead - 1 : firstAhead;
    IntPredicate hasCrossed = witness -> !mostLie(-side, innermost, keys.get(witness));
    return hasCrossed.test(index) && !holdsForMost(side, innermost - side, hasCrossed);
  }

  /** Tells whether a run's last key lies above the place, whichever way the traversal goes. */
  boolean endsAbovePlace(Run run) {
    Object last = run.size() == 0 ? null : run.key(run.to - 1);
    if (last == null) {
      return false;
    }
    int index = indexOf(last);
    int side = sideOf(index);
    if (side == 0) {
      return !isBelowNearest(-step, last) && !isBelowNearest(step, last) && isVotedAbove(last);
    }
    return side == step
        && (isSure(index, run) || holdsForMost(step, own, voter -> !isClearlyAbove(voter, last)));
  }

  /**
   * Tells whether most of the witnesses on one side of an index, ahead (1) or behind (-1), are
   * still on that side of a key. True if there are none.
   */
  boolean mostLie(int side, int index, Object key) {
    return holdsForMost(side, index, voter -> compare(keys.get(voter), key) == side);
  }

  /** Returns the side of a key on which another lies, or 0 if a change has spoiled either. */
  int compare(Object other, Object key) {
    try {
      return Integer.signum(Order.compare(order, other, key)) * step;
    } catch (RuntimeException spoiled) {
      return 0;
    }
  }

  /** Where many have been changed, one that no log names is better evidence than their vote. */
  private boolean areFitToVote() {
    if (areFitToVote == null) {
      int first = Math.max(0, own - VOTERS);
      int last = Math.min(keys.size() - 1, own + VOTERS);
      int disorder = 0;
      for (int index = first; index < last; index++) {
        disorder += compare(keys.get(index), keys.get(index + 1)) < 0 ? 0 : 1;
      }
      areFitToVote = disorder * PAIRS_PER_DISORDER <= last - first;
    }
    return areFitToVote;
  }

  private int oldSideOf(int index) {
    return index < firstAhead ? -1 : 1;
  }

  /**
   * Compares a stranger with the nearest witness on one side that can be relied on, if any. One
   * above the place must be sure, since no vote shows that it has moved further up.
   */
  private boolean isBelowNearest(int side, Object stranger) {
    for (int index = own; isIndex(index); index += side) {
      if (sideOf(index) == side
          && (isSure(index, sources.get(index).again().run) || (side != step && !isStray(index)))) {
        return compare(keys.get(index), stranger) == step;
      }
    }
    return false;
  }

  /** Asks both ways round, since an order that is never 0 may put every key above another. */
  private boolean isClearlyAbove(int index, Object key) {
    return compare(keys.get(index), key) == step && compare(key, keys.get(index)) == -step;
  }

  private boolean isVotedAbove(Object key) {
    return isIndex(own + step)
        ? !mostLie(step, own, key)
        : compare(key, keys.get(own)) == step && mostLie(-step, own, key);
  }

  /** Asks the nearest witnesses on one side of an index. True if there are none. */
  private boolean holdsForMost(int side, int index, IntPredicate question) {
    int votes = 0;
    int voter = index + side;
    for (int count = 0; count < VOTERS && isIndex(voter); count++) {
      votes += question.test(voter) ? 1 : -1;
      voter += side;
    }
    return votes > 0 || voter == index + side;
  }

  private boolean isIndex(int index) {
    return index >= 0 && index < keys.size();
  }

  private void addAll(Leaf leaf) {
    add(leaf, leaf.run.firstSlot(step), leaf.run.slotAfter(step));
  }

  private void add(Leaf leaf, int start, int end) {
    for (int slot = start; slot != end; slot += step) {
      Object key = leaf.witness(slot);
      if (key != null) {
        keys.add(key);
        sources.add(leaf);
      }
    }
  }
}
