package io.github.unlatched.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a traversal's place again after its leaf has changed, though the key it stood on may have
 * been removed and changed. The place is a gap between the <em>witnesses</em>, the keys that the
 * {@link Bookmark} saw. This reads the leaves that now cover the old one, and knows witnesses by
 * identity. Only a <em>stranger</em>, any other key, is compared with the traversal's own.
 *
 * <p>Where the evidence conflicts, it goes on from the earlier place and avoids the keys that it
 * has returned, so that a key which was left alone is neither missed nor repeated.
 */
final class Relocation {
  private final @Nullable Comparator<?> order;
  private final Bookmark mark;
  private final int step;
  private final Object key;
  private final boolean inclusive;

  /** In ascending order, as they were. */
  private final List<Object> witnesses = new ArrayList<>();

  /** How many witnesses were below the place. */
  private int gap;

  /** The witness that is likely to be met next. */
  private int expected;

  /** Whether the witnesses are still in order; null until that matters. */
  private @Nullable Boolean isTrusted;

  /** Keys behind the old place that lie ahead of the new one. */
  final List<Object> returned = new ArrayList<>();

  /** Prepares to find the first entry past (or at) the one that was in a slot. */
  Relocation(
      @Nullable Comparator<?> order,
      Bookmark mark,
      int slot,
      Object key,
      boolean inclusive,
      int step) {
    this.order = order;
    this.mark = mark;
    this.step = step;
    this.key = key;
    this.inclusive = inclusive;
    Run run = mark.leaf.run;
    for (int own = run.firstSlot(step); own != run.slotAfter(step); own += step) {
      if (own == (inclusive ? slot : slot + step)) {
        gap = witnesses.size();
      }
      addWitness(run, own);
    }
    if (!inclusive && slot + step == run.slotAfter(step)) {
      gap = witnesses.size();
    }
    for (Run next : mark.ahead) {
      for (int other = next.firstSlot(step); other != next.slotAfter(step); other += step) {
        addWitness(next, other);
      }
    }
    if (step < 0) {
      Collections.reverse(witnesses);
      gap = witnesses.size() - gap;
    }
  }

  /**
   * Returns the slot of an entry in a newer run of its leaf, if all the keys on one side of it are
   * as they were; or else -1. Most changes leave that so.
   */
  static int follow(Bookmark mark, int slot, Run now, int step) {
    Run old = mark.leaf.run;
    int fromStart = now.from + (slot - old.from);
    int fromEnd = now.to - (old.to - slot);
    if (slot == old.removedSlot || mark.hasMergedWithNext(now, step)) {
      return -1;
    } else if (fromStart < now.to
        && old.hasSameKeys(old.from, now, now.from, slot - old.from + 1)) {
      return fromStart;
    }
    return fromEnd >= now.from && old.hasSameKeys(slot, now, fromEnd, old.to - slot) ? fromEnd : -1;
  }

  /** Returns the read and slot from which to go on, or null at the end. */
  @Nullable Leaf find() {
    for (; ; ) {
      List<Leaf> region = new ArrayList<>();
      if (tryRead(region)) {
        if (step < 0) {
          Collections.reverse(region);
        }
        Leaf last = region.get(region.size() - 1);
        Leaf place = firstAhead(region);
        if (place != null) {
          return place;
        }
        place = last.beside(step);
        if (place != last) {
          return place;
        }
      }
    }
  }

  /** Reads up to the leaf that the place seems to be in, and one more in case keys have moved. */
  private boolean tryRead(List<Leaf> region) {
    boolean isPast = false;
    for (Leaf leaf = mark.leaf.again(); leaf != null; ) {
      region.add(leaf);
      if (isPast) {
        break;
      }
      isPast = reachesGap(leaf.run);
      Leaf next = leaf.beside(1);
      if (next == leaf) {
        return false;
      }
      leaf = next;
    }
    return true;
  }

  private boolean reachesGap(Run run) {
    Object stranger = null;
    for (int slot = run.from; slot < run.to; slot++) {
      Object found = run.key(slot);
      int side = found == null ? -1 : sideOf(found);
      if (side > 0) {
        return true;
      }
      stranger = side == 0 ? found : null;
    }
    return stranger != null && (compareToKey(stranger) > 0 || !isTrusted());
  }

  private @Nullable Leaf firstAhead(List<Leaf> region) {
    Leaf place = null;
    boolean isWitnessed = false;
    returned.clear();
    for (Leaf leaf : region) {
      Run run = leaf.run;
      for (int slot = run.firstSlot(step); slot != run.slotAfter(step); slot += step) {
        Object found = run.key(slot);
        if (found == null) {
          continue;
        }
        int side = sideOf(found) * step;
        isWitnessed |= side > 0;
        if (place == null) {
          place = side > 0 || (side == 0 && isAhead(found)) ? leaf.at(slot) : null;
        } else if (side < 0 && !isWitnessed && (leaf == region.get(0) || isTrusted())) {
          place = null; // It was a stranger's, which lies behind a witness that is behind.
          returned.clear();
        } else if (side < 0) {
          returned.add(found);
        }
      }
    }
    return place;
  }

  /** Returns -1 for a witness below the place, 1 for one above it, and 0 for a stranger. */
  private int sideOf(Object found) {
    int count = witnesses.size();
    for (int tried = 0; tried < count; tried++) {
      expected = expected >= count ? 0 : expected;
      if (witnesses.get(expected++) == found) {
        return expected <= gap ? -1 : 1;
      }
    }
    Run behind = mark.behind;
    int slot = behind == null ? -1 : behind.slotOf(found);
    return behind != null && slot >= 0 && slot != behind.removedSlot ? -step : 0;
  }

  private boolean isAhead(Object stranger) {
    int side = compareToKey(stranger) * step;
    return side > 0 || (side == 0 && inclusive) || (stranger != key && !isTrusted());
  }

  private int compareToKey(Object stranger) {
    try {
      return Integer.signum(Order.compare(order, stranger, key));
    } catch (RuntimeException removedAndSpoiled) {
      isTrusted = false;
      return 0;
    }
  }

  /** Tells whether the traversal's key, as far as its neighbours can show, is what it was. */
  private boolean isTrusted() {
    if (isTrusted == null) {
      boolean isSorted = true;
      try {
        for (int index = 0; isSorted && index < witnesses.size(); index++) {
          Object witness = witnesses.get(index);
          int side = Order.compare(order, witness, key);
          isSorted =
              (witness == key || (index < gap ? side <= 0 : side >= 0))
                  && (index == 0 || Order.compare(order, witnesses.get(index - 1), witness) < 0);
        }
      } catch (RuntimeException removedAndSpoiled) {
        isSorted = false;
      }
      isTrusted = isSorted;
    }
    return isTrusted;
  }

  private void addWitness(Run run, int slot) {
    Object witness = run.key(slot);
    if (witness != null && slot != run.removedSlot) {
      witnesses.add(witness);
    }
  }
}
