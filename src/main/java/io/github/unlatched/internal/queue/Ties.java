package io.github.unlatched.internal.queue;

import io.github.unlatched.internal.ordered.LeafRead;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.tree.Shape;
import io.github.unlatched.internal.tree.SkipTree;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The calls on a tree that keeps equal elements. Each goes in after its ties, and upkeep compares
 * nothing, so they stay in order of arrival however many leaves they fill.
 */
public final class Ties {
  private Ties() {}

  /** It takes no guess, since {@link EndOfTies} needs equal elements to have equal prefixes. */
  public static <E> SkipTree<E, Boolean> newTree(@Nullable Comparator<?> order) {
    return new SkipTree<>(order, Shape.NEVER_GUESSING, false);
  }

  public static <E> void add(SkipTree<E, Boolean> tree, E element) {
    tree.updateAt(EndOfTies.after(element), element, null, true);
  }

  /** Returns a read of the first element that ties with one and equals it, or null. */
  public static @Nullable LeafRead find(SkipTree<?, ?> tree, Object element) {
    return findFrom(tree, tree.seek(EndOfTies.before(element), true, 1), element);
  }

  /** Removes the element that a search has found, or else the next match, if there still is one. */
  public static boolean remove(SkipTree<?, ?> tree, @Nullable LeafRead found, Object element) {
    LeafRead match = found;
    while (match != null && !match.tryRemove()) {
      match = findFrom(tree, LeafRead.entering(match.holder.again(), 1), element);
    }
    return match != null;
  }

  /**
   * Looks from a slot on, until it is past the element's ties. Entries only move right, and a new
   * tie goes after the rest, so none can get behind the search.
   */
  private static @Nullable LeafRead findFrom(
      SkipTree<?, ?> tree, @Nullable LeafRead start, Object element) {
    Comparator<?> order = tree.comparator();
    LeafRead lastTie = null;
    boolean isAmongTies = false;
    for (LeafRead leaf = start; leaf != null; leaf = leaf.onwards()) {
      Run run = leaf.run;
      if (leaf.isOnEntry() && run.key(leaf.slot) == element) {
        return leaf;
      }
      isAmongTies &= lastTie != null && run != lastTie.run && lastTie.isCurrent();
      int end = isAmongTies ? run.to : endOfTies(order, run, leaf.slot, element);
      int slot = slotOfEqual(order, run, leaf.slot, end, element);
      if (!leaf.holder.confirms(run)) {
        continue; // Onwards from a leaf that has changed is that leaf again.
      }
      if (slot < end || end < run.to) {
        return slot < end ? leaf.at(slot) : null;
      } else if (lastTie == null && end > leaf.slot) {
        // Bounds only fall, so the leaves before that of the last tie need no comparison.
        lastTie = tree.seek(EndOfTies.after(element), true, -1);
        isAmongTies =
            lastTie != null
                && lastTie.run != run
                && leaf.isCurrent()
                && !isBelow(order, lastTie, element);
      }
    }
    return null;
  }

  /** An order that is never 0 has the place after the ties in front of them. */
  private static boolean isBelow(@Nullable Comparator<?> order, LeafRead place, Object element) {
    Object stored = place.run.key(place.slot);
    return stored == null || EndOfTies.isBelow(order, stored, element);
  }

  /** Returns the first slot, from a given one on, whose element is above another. */
  private static int endOfTies(@Nullable Comparator<?> order, Run run, int start, Object element) {
    int low = start;
    int high = run.to;
    // Mostly an element has no tie, so the steps start short.
    for (int stride = 1; low < high; stride *= 2) {
      int slot = Math.min(low + stride - 1, (low + high) >>> 1);
      Object stored = run.key(slot);
      if (stored != null && stored != element && EndOfTies.isBelow(order, element, stored)) {
        high = slot;
      } else {
        low = slot + 1;
      }
    }
    return low;
  }

  private static int slotOfEqual(
      @Nullable Comparator<?> order, Run run, int start, int end, Object element) {
    for (int slot = start; slot < end; slot++) {
      Object stored = run.key(slot);
      if (stored == element
          || (stored != null
              && element.equals(stored)
              && !EndOfTies.isBelow(order, stored, element))) {
        return slot;
      }
    }
    return end;
  }
}
