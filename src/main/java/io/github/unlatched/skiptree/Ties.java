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
    return findFrom(tree, tree.seek(Tie.before(element), true, 1), element);
  }

  /** Removes the element that a search has found, or else the next match, if there still is one. */
  static boolean remove(SkipTree<?, ?> tree, @Nullable Leaf found, Object element) {
    Leaf match = found;
    while (match != null && !match.tryRemove(match.slot, match.slot + 1)) {
      match = findFrom(tree, match.again().enteredBy(1), element);
    }
    return match != null;
  }

  /**
   * Looks from a slot on, until it is past the element's ties. Entries only move right, and a new
   * tie goes after the rest, so none can get behind the search.
   */
  private static @Nullable Leaf findFrom(
      SkipTree<?, ?> tree, @Nullable Leaf start, Object element) {
    Node farEnd = null;
    boolean isAmongTies = false;
    for (Leaf leaf = start; leaf != null; ) {
      Run run = leaf.run;
      Node node = ((LeafRead) leaf).node;
      isAmongTies &= node != farEnd && farEnd != null && !farEnd.isDead();
      if (leaf.isOnEntry() && run.key(leaf.slot) == element) {
        return leaf;
      }
      int end = isAmongTies ? run.to : endOfTies(tree, run, leaf.slot, element);
      int slot = slotOfEqual(tree, run, leaf.slot, end, element);
      boolean isSound = (run.hasFixedKeys() && !run.isShared) || leaf.isCurrent();
      if (isSound && (slot < end || end < run.to)) {
        return slot < end ? leaf.at(slot) : null;
      } else if (isSound && farEnd == null && end > leaf.slot) {
        // Bounds only fall, so the leaves before the one in which the ties end need no comparison.
        farEnd = LeafRead.of(tree, tree.descend(Tie.after(element), 0), Tie.after(element)).node;
        isAmongTies = farEnd != node;
      }
      Leaf next = isSound ? leaf.beside(1) : leaf;
      leaf = next == leaf ? requireNonNull(next).again().enteredBy(1) : next;
    }
    return null;
  }

  /** Returns the first slot, from a given one on, whose element is above another. */
  private static int endOfTies(SkipTree<?, ?> tree, Run run, int start, Object element) {
    int low = start;
    int high = run.to;
    // Mostly an element has no tie, so the steps start short.
    for (int stride = 1; low < high; stride *= 2) {
      int slot = Math.min(low + stride - 1, (low + high) >>> 1);
      Object stored = run.key(slot);
      if (stored != null && stored != element && Tie.isBelow(tree.order, element, stored)) {
        high = slot;
      } else {
        low = slot + 1;
      }
    }
    return low;
  }

  private static int slotOfEqual(SkipTree<?, ?> tree, Run run, int start, int end, Object element) {
    for (int slot = start; slot < end; slot++) {
      Object stored = run.key(slot);
      if (stored == element
          || (stored != null
              && element.equals(stored)
              && !Tie.isBelow(tree.order, stored, element))) {
        return slot;
      }
    }
    return end;
  }
}
