package io.github.unlatched.skiptree;

import io.github.unlatched.internal.Edge;
import io.github.unlatched.internal.Range;
import io.github.unlatched.internal.RunCursor;

/** Finds the nearest entry to a key along the list of leaves. */
final class LeafCursor<K, V> extends RunCursor<K, V> {
  /** How far a walk from {@link Routing#before} goes when no router lags. */
  private static final int EXPECTED_STEPS = 2;

  private final SkipTree<K, V> tree;
  private Node leaf;
  private Page page;

  @SuppressWarnings("NullAway.Init") // A seek sets the position whenever it finds an entry.
  LeafCursor(SkipTree<K, V> tree, Range range, boolean descending) {
    super(tree, range, descending);
    this.tree = tree;
  }

  @Override
  protected void seek(Object probe, boolean inclusive) {
    if (step > 0) {
      seekUp(probe, inclusive);
    } else {
      seekDown(probe, inclusive, true);
    }
  }

  @Override
  protected boolean isCurrent() {
    return leaf.page() == page;
  }

  @Override
  protected boolean tryRemove(int start, int end) {
    return tree.tryRemove(leaf, page, start, end);
  }

  @Override
  protected boolean tryPoll() {
    if (step < 0 && range.high == Edge.TOP && page.next != null && page.isWritable()) {
      // A greater key could arrive in the empty last leaf unseen by this leaf's CAS, so move there.
      Joins.start(tree.levels, leaf, page);
      return false;
    }
    return super.tryPoll();
  }

  @Override
  protected void leaveRun() {
    Object key = key();
    if (step < 0) {
      seekDown(key, false, slot() != page.from);
      return;
    }
    if (slot() + 1 == page.to && page.next != null && page.isWritable()) {
      Node next = page.next;
      Page following = next.page();
      // While this leaf is unchanged, no key at or below its bound can have reached the next.
      if (following.size() > 0 && isCurrent() && enter(next, following, following.from)) {
        return;
      }
    }
    seekUp(key, false);
  }

  /**
   * Moves to the least key above a probe. The first leaf that does not end below it has that key.
   */
  private void seekUp(Object probe, boolean inclusive) {
    Levels levels = tree.levels;
    Node start = levels.descend(probe, inclusive);
    Node node = start;
    for (; ; ) {
      Page current = node.page(); // Linearization point, the last time round.
      int found = current.search(probe, levels.order);
      if (found == Page.STALE) {
        continue;
      }
      int ceiling = Page.ceiling(found, inclusive);
      if (current.endsBefore(ceiling)) {
        node = current.right();
      } else if (enter(node, current, ceiling)) {
        levels.mendIfMoved(start, node, probe);
        return;
      }
    }
  }

  /**
   * Moves to the greatest key below a probe. Where that is not in the probe's own leaf it is the
   * bound of the leaf before, and since there are no back links the walk has to start there.
   *
   * @param tryOwnLeaf false if the key is expected in the leaf before
   */
  private void seekDown(Object probe, boolean inclusive, boolean tryOwnLeaf) {
    Levels levels = tree.levels;
    boolean done = tryOwnLeaf && walkToFloor(levels.descend(probe, true), false, probe, inclusive);
    while (!done) {
      Node left = levels.before(0, probe);
      done = walkToFloor(left != null ? left : levels.first(0), left == null, probe, inclusive);
    }
  }

  /** Returns false if the walk began too far right, or what it passed has changed. */
  private boolean walkToFloor(Node start, boolean isFirst, Object probe, boolean inclusive) {
    Node passed = null;
    Page passedPage = null;
    Node node = start;
    for (int steps = 0; ; steps++) {
      Page current = node.page(); // Linearization point, the last time round.
      int found = current.search(probe, tree.levels.order);
      if (found == Page.STALE) {
        return false;
      }
      if (current.endsBefore(~found)) {
        if (!current.isDead()) {
          passed = node;
          passedPage = current;
        }
        node = current.right();
        continue;
      }
      if (steps > EXPECTED_STEPS) {
        tree.levels.mend(0, probe);
      }
      int floor = Page.ceiling(found, !inclusive) - 1;
      if (floor >= current.from) {
        return enter(node, current, floor);
      } else if (passed != null && passedPage != null) {
        return passed.page() == passedPage && enter(passed, passedPage, passedPage.to - 1);
      } else if (isFirst) {
        finish();
      }
      return isFirst;
    }
  }

  /** Keeps the old position whole if the comparator throws. */
  private boolean enter(Node newLeaf, Page newPage, int first) {
    boolean entered = enter(newPage, first);
    leaf = newLeaf;
    page = newPage;
    return entered;
  }
}
