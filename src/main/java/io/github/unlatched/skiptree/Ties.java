package io.github.unlatched.skiptree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.ordered.Leaf;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.Tie;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The calls on a tree that keeps equal elements. Each goes in after its ties, and upkeep compares
 * nothing, so they stay in order of arrival however many leaves they fill.
 */
@SuppressWarnings("unchecked") // A tree holds elements of E.
final class Ties {
  private Ties() {}

  static <E> void add(SkipTree<E, Boolean> tree, E element) {
    tree.updateAt(Tie.after(element), element, null, true);
  }

  static <E> @Nullable E first(SkipTree<E, ?> tree) {
    for (Object[] cells = tree.sprout(); ; cells = tree.sprout()) {
      if (cells != null) {
        return cells.length == 0 ? null : (E) cells[0];
      }
      Page page = tree.first(0).page(); // Linearization point.
      Object head = page.size() == 0 ? null : page.key(page.from);
      if (head != null || (page.size() == 0 && !page.isDead())) {
        return (E) head;
      }
    }
  }

  /** Removes the first element if it passes a test, or if there is no test. */
  static <E> @Nullable E pollIf(SkipTree<E, ?> tree, @Nullable Predicate<? super E> test) {
    for (Object[] cells = tree.sprout(); cells != null; cells = tree.sprout()) {
      E head = cells.length == 0 ? null : (E) cells[0];
      if (head == null || (test != null && !test.test(head))) {
        if (tree.stillHas(cells)) {
          return null;
        }
      } else if (Sprout.tryRemove(tree, cells, 0)) {
        return head;
      }
    }
    for (; ; ) {
      Node leaf = tree.first(0);
      Page page = leaf.page(); // Linearization point, if nothing is removed.
      E head = page.size() == 0 ? null : (E) page.key(page.from);
      if (head == null) {
        if (page.size() == 0 && !page.isDead()) {
          return null;
        }
      } else if (test != null && !test.test(head)) {
        // Otherwise the test may have seen an element that has left, and then been changed.
        if (page.hasFixedKeys() || leaf.stillHas(page)) {
          return null;
        }
      } else if (Writes.tryRemove(tree, leaf, page, page.from, page.from + 1)) {
        return head;
      }
    }
  }

  /** Returns a read of the first element that ties with one and equals it, or null. */
  static @Nullable Leaf find(SkipTree<?, ?> tree, Object element) {
    Leaf start = tree.seek(Tie.before(element), true, 1);
    return start == null ? null : findFrom(tree, start, element, false);
  }

  /** Removes the element that a search has found, or else the next match, if there still is one. */
  static boolean remove(
      SkipTree<?, ?> tree, @Nullable Leaf found, Object element, boolean byIdentity) {
    Leaf match = found;
    while (match != null && !match.tryRemove(match.slot, match.slot + 1)) {
      match = findFrom(tree, match.again().enteredBy(1), element, byIdentity);
    }
    return match != null;
  }

  /**
   * Looks from a slot on, until it is past the element's ties. Entries only move right, and a new
   * tie goes after the rest, so none can get behind the search.
   */
  static @Nullable Leaf findFrom(
      SkipTree<?, ?> tree, Leaf start, Object element, boolean byIdentity) {
    for (Leaf leaf = start; leaf != null; ) {
      Run run = leaf.run;
      int slot = slotOf(tree, leaf, element, byIdentity);
      boolean isSound = slot != Run.STALE && (run.hasFixedKeys() || leaf.isCurrent());
      if (isSound && slot < run.to) {
        return slot < 0 ? null : leaf.at(slot);
      }
      Leaf next = isSound ? leaf.beside(1) : leaf;
      leaf = next == leaf ? requireNonNull(next).again().enteredBy(1) : next;
    }
    return null;
  }

  /** Returns the slot of a match, or the run's end to go on, or -1 to stop, or that it is stale. */
  private static int slotOf(SkipTree<?, ?> tree, Leaf leaf, Object element, boolean byIdentity) {
    Run run = leaf.run;
    for (int slot = leaf.slot; slot < run.to; slot++) {
      Object stored = run.key(slot);
      if (stored == null) {
        return Run.STALE;
      } else if (stored == element) {
        return slot;
      } else if ((!byIdentity || slot == run.to - 1) && Tie.isBelow(tree.order, element, stored)) {
        return -1;
      } else if (!byIdentity
          && element.equals(stored)
          && !Tie.isBelow(tree.order, stored, element)) {
        return slot;
      }
    }
    return run.to;
  }
}
