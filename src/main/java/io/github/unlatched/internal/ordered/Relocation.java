package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Run;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to find a traversal's place again, though the key that it stood on may have been
 * removed and changed. It reads the leaves that now cover the old one, and looks there for the gap
 * between the {@link Witnesses} behind and those ahead. Any other key is a <em>stranger</em>, and
 * those in that gap are placed by comparison.
 *
 * <p>Where the witnesses conflict, it goes on from the first one ahead and lists the keys to skip,
 * so that a key which was left alone is neither missed nor repeated.
 */
final class Relocation {
  private final @Nullable Comparator<?> order;
  private final Range range;
  private final Witnesses witnesses;
  private final int step;

  /** The leaves read and their keys, in the order of travel. */
  private final List<Leaf> region = new ArrayList<>();

  private final List<Object> keys = new ArrayList<>();

  /** For each of those keys, what {@link Witnesses#sideOf} says. */
  private int[] sides = {};

  /** Those of them that are sure witnesses. */
  private final BitSet sure = new BitSet();

  /** Those that seem to have moved. They mark no gap, but are met or skipped like any witness. */
  private final BitSet strays = new BitSet();

  /** Keys that lie ahead of the new place, and yet have been passed. */
  final List<Object> passed = new ArrayList<>();

  /** Where to go on; null at the end. */
  @Nullable Leaf place;

  Relocation(@Nullable Comparator<?> order, Range range, Witnesses witnesses, int step) {
    this.order = order;
    this.range = range;
    this.witnesses = witnesses;
    this.step = step;
  }

  /** Looks from the first leaf that covers the old one. Returns false if a leaf has changed. */
  boolean tryFind(Leaf first) {
    if (!tryRead(first)) {
      return false;
    }
    int cut = endOfStrangersBehind(likeliestGap());
    int start = 0;
    while (start < keys.size() && ((start < cut && sides[start] <= 0) || isOutside(start))) {
      start++;
    }
    for (int index = start; index < keys.size(); index++) {
      if (sides[index] < (index < cut ? 1 : 0)) {
        passed.add(keys.get(index));
      }
    }
    for (Leaf leaf : region) {
      if (start < leaf.run.size()) {
        place = leaf.at(leaf.run.firstSlot(step) + start * step);
        return true;
      }
      start -= leaf.run.size();
    }
    Leaf last = region.get(region.size() - 1);
    place = last.beside(step);
    return place != last;
  }

  /** Reads up to the leaf that the place seems to be in, and one more in case keys have moved. */
  private boolean tryRead(Leaf first) {
    boolean isPast = false;
    for (Leaf leaf = first; leaf != null; ) {
      region.add(leaf);
      if (isPast) {
        break;
      }
      isPast = witnesses.endsAbovePlace(leaf.run);
      Leaf next = leaf.beside(1);
      if (next == leaf) {
        return false;
      }
      leaf = next;
    }
    if (step < 0) {
      Collections.reverse(region);
    }
    sides = new int[region.stream().mapToInt(leaf -> leaf.run.size()).sum()];
    for (Leaf leaf : region) {
      for (int slot = leaf.run.firstSlot(step); slot != leaf.run.slotAfter(step); slot += step) {
        Object key = leaf.run.key(slot);
        if (key == null) {
          return false;
        }
        add(key, leaf.run);
      }
    }
    return true;
  }

  private void add(Object key, Run holder) {
    int witness = witnesses.indexOf(key);
    int index = keys.size();
    keys.add(key);
    sides[index] = witnesses.sideOf(witness);
    if (sides[index] != 0) {
      sure.set(index, witnesses.isSure(witness, holder));
      strays.set(index, !sure.get(index) && witnesses.isStray(witness));
    }
  }

  /** Returns the first index that leaves the fewest witnesses on their wrong side. */
  private int likeliestGap() {
    int gap = 0;
    int conflicts = 0;
    int fewest = 0;
    for (int index = 0; index < sides.length; index++) {
      conflicts += strays.get(index) ? 0 : sides[index];
      if (conflicts < fewest) {
        fewest = conflicts;
        gap = index + 1;
      }
    }
    return gap;
  }

  /** Passes those strangers in a gap that have been put behind the place. */
  private int endOfStrangersBehind(int gap) {
    int end = gap;
    while (end < sides.length && (sides[end] == 0 || strays.get(end))) {
      end++;
    }
    Object ownKey = witnesses.key(witnesses.own);
    if (end == gap || (isSure(gap - 1, -1) && keys.get(gap - 1) == ownKey)) {
      return gap;
    } else if (isSure(end, 1) && keys.get(end) == ownKey) {
      return end;
    }
    // After a sure witness, it is better to return a stranger than to miss one.
    int candidates = isSure(gap - 1, -1) ? 1 : Bookmark.WITNESSES_A_SIDE;
    int limit = Math.min(witnesses.size(), witnesses.own + candidates);
    for (int pivot = witnesses.own; pivot < limit; pivot++) {
      if (seemsUnchanged(pivot, -1, gap - 1) && seemsUnchanged(pivot, 1, end)) {
        int least = pivot < witnesses.firstAhead ? 1 : 0;
        int index = gap;
        while (index < end && witnesses.compare(keys.get(index), witnesses.key(pivot)) < least) {
          index++;
        }
        return index;
      }
    }
    // Keys have changed. Any that were left alone lie on the side that has no witness.
    return gap == 0 && end < sides.length ? end : gap;
  }

  /** Asks the sure witness on one side of the gap; or, for want of one, the old ones. */
  private boolean seemsUnchanged(int pivot, int side, int neighbour) {
    Object key = witnesses.key(pivot);
    if (!isSure(neighbour, side)) {
      return witnesses.mostLie(side, pivot, key);
    }
    return keys.get(neighbour) == key || witnesses.compare(keys.get(neighbour), key) == side;
  }

  private boolean isSure(int index, int side) {
    return index >= 0 && sure.get(index) && sides[index] == side;
  }

  /** A key that has moved may lie before the range. */
  private boolean isOutside(int index) {
    Object key = keys.get(index);
    return step > 0 ? range.isBelow(order, key) : range.isAbove(order, key);
  }
}
