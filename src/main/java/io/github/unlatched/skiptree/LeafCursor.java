package io.github.unlatched.skiptree;

import io.github.unlatched.internal.Cursor;
import io.github.unlatched.internal.Edge;
import io.github.unlatched.internal.Range;

/**
 * A cursor over the leaves. While its leaf still has the page it read, the next entry is the next
 * slot; once that changes, it searches again from its key. The slots that it has yet to visit in
 * the page are its <em>run</em>.
 */
final class LeafCursor<K, V> extends Cursor<K, V> {
  /** How far a walk from {@link Routing#before} goes when no router lags. */
  private static final int EXPECTED_STEPS = 2;

  private final SkipTree<K, V> tree;
  private final Range range;

  /** 1 going up, -1 going down. */
  private final int step;

  private Node leaf;
  private Page page;
  private int slot;

  /** The first slot, in the direction of travel, that is not in the run. */
  private int stop;

  @SuppressWarnings("NullAway.Init") // A seek sets the position whenever it finds an entry.
  LeafCursor(SkipTree<K, V> tree, Range range, boolean descending) {
    this.tree = tree;
    this.range = range;
    this.step = descending ? -1 : 1;
    if (descending) {
      seekDown(range.high, range.includesHigh, true);
    } else {
      seekUp(range.low, range.includesLow);
    }
  }

  @Override
  public void advance() {
    int following = slot + step;
    if (following == stop || leaf.page() != page || !read(following)) {
      leaveRun();
    }
  }

  /** Going up, moves past the run and returns its length. */
  int skipRun() {
    int length = stop - slot;
    if (!read(stop - 1)) {
      length = 1;
    }
    leaveRun();
    return length;
  }

  /** Going up, removes the run and moves past it; or, if the leaf has changed, reads it again. */
  void removeRun() {
    Object first = key();
    int start = slot;
    if (read(stop - 1) && tree.tryRemove(leaf, page, start, stop)) {
      seekUp(key(), false);
    } else {
      seekUp(first, true);
    }
  }

  /** Removes the entry on which the cursor opened, unless its leaf has changed. */
  boolean tryPoll() {
    if (step < 0 && range.high == Edge.TOP && page.next != null && page.isWritable()) {
      // A greater key could arrive in the empty last leaf unseen by this leaf's CAS, so move there.
      Joins.start(tree.levels, leaf, page);
      return false;
    }
    return tree.tryRemove(leaf, page, slot, slot + 1);
  }

  private void leaveRun() {
    Object key = key();
    if (step < 0) {
      seekDown(key, false, slot != page.from);
      return;
    }
    if (slot + 1 == page.to && page.next != null && page.isWritable()) {
      Node next = page.next;
      Page following = next.page();
      // While this leaf is unchanged, no key at or below its bound can have reached the next.
      if (following.size() > 0 && leaf.page() == page && enter(next, following, following.from)) {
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

  /** Starts a run at a slot, or ends if the range does. Returns false if the page is stale. */
  private boolean enter(Node newLeaf, Page newPage, int first) {
    int found = newPage.search(step > 0 ? range.high : range.low, tree.levels.order);
    if (found == Page.STALE) {
      return false;
    }
    int newStop =
        step > 0
            ? Page.ceiling(found, !range.includesHigh)
            : Page.ceiling(found, range.includesLow) - 1;
    if ((newStop - first) * step <= 0) {
      finish();
      return true;
    }
    leaf = newLeaf;
    page = newPage;
    stop = newStop;
    return read(first);
  }

  /** Stands on a slot of the page. Returns false, and keeps its entry, if that was cleared. */
  @SuppressWarnings("unchecked") // Leaves hold keys of K and values of V.
  private boolean read(int newSlot) {
    Object key = page.keys[newSlot];
    Object value = page.value(newSlot);
    if (key == null || value == null) {
      return false;
    }
    slot = newSlot;
    standOn((K) key, (V) value);
    return true;
  }
}
