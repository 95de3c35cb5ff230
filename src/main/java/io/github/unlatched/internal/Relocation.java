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
  private final Range range;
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

  /** The part of the old run that is behind the place. */
  final Run passed;

  /** Prepares to find the first entry past (or at) the one that was in a slot. */
  Relocation(
      @Nullable Comparator<?> order,
      Range range,
      Bookmark mark,
      int slot,
      Object key,
      boolean inclusive,
      int step) {
    this.order = order;
    this.range = range;
    this.mark = mark;
    this.step = step;
    this.key = key;
    this.inclusive = inclusive;
    Run run = mark.leaf.run;
    int firstAhead = inclusive ? slot : slot + step;
    this.passed = step > 0 ? run.part(run.from, firstAhead) : run.part(firstAhead + 1, run.to);
    for (int own = run.firstSlot(step); own != run.slotAfter(step); own += step) {
      if (own == firstAhead) {
        gap = witnesses.size();
      }
      addWitness(run, own);
    }
    if (firstAhead == run.slotAfter(step)) {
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
        for (Object earlier : mark.returned) {
          if (!Bookmark.holds(returned, earlier)) {
            returned.add(earlier);
          }
        }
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

  /**
   * Entries only move right. So a stranger that is met before a witness behind is behind too, going
   * down or in the first leaf; elsewhere that witness may have been moved in among old strangers.
   */
  private @Nullable Leaf firstAhead(List<Leaf> region) {
    Leaf place = null;
    boolean isWitnessed = false;
    List<Object> strangers = new ArrayList<>();
    returned.clear();
    for (Leaf leaf : region) {
      Run run = leaf.run;
      for (int slot = run.firstSlot(step); slot != run.slotAfter(step); slot += step) {
        Object found = run.key(slot);
        int side = found == null ? 0 : sideOf(found) * step;
        side = side < 0 && found != null && hasMovedAhead(found) ? 0 : side;
        if (found == null || (place == null && (side < 0 || isBeforeRange(found)))) {
          continue;
        }
        isWitnessed |= side > 0;
        if (place == null) {
          place = side > 0 || isAhead(found) ? leaf.at(slot) : null;
        } else if (side == 0 && step < 0) {
          strangers.add(found);
        } else if (side < 0 && !isWitnessed && (step < 0 || leaf == region.get(0) || isTrusted())) {
          place = null;
          strangers.clear();
          returned.clear();
        } else if (side < 0) {
          returned.add(found);
          returned.addAll(strangers);
          strangers.clear();
        }
      }
    }
    return place;
  }

  private boolean isBeforeRange(Object found) {
    return step > 0 ? range.isBelow(order, found) : range.isAbove(order, found);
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
    return mark.wasBehind(found) ? -step : 0;
  }

  /**
   * Keys from earlier runs have had longer to move. Going up, joins bring them in before any other,
   * so one that lies ahead of a trusted key has been put there anew.
   */
  private boolean hasMovedAhead(Object witness) {
    return step > 0 && mark.leaf.run.slotOf(witness) < 0 && compareToKey(witness) > 0 && isTrusted();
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
      boolean isSorted;
      try {
        Object last = mark.lastBehind(step);
        isSorted = last == null || last == key || Integer.signum(Order.compare(order, last, key)) != step;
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
