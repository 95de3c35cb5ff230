package io.github.unlatched.skiptree;

import io.github.unlatched.internal.runs.Run;
import java.util.Arrays;

/**
 * The elements of a queue, as the pages that its leaves had. Equal elements, or the same one twice,
 * would not tell a traversal where it was in a leaf that has changed, so it reads them all at once.
 */
final class QueueCopy {
  /**
   * The cells of one part: a leaf, the page that it had, and that page in slots that never change.
   */
  private static final int CELLS = 3;

  private Object[] parts = new Object[8 * CELLS];
  private int end;

  /**
   * Each leaf is read while the one before is unchanged, so no element is read twice. If that one
   * has changed, it is read anew in the same way.
   */
  QueueCopy(SkipTree<?, ?> tree) {
    Node node = tree.sprout() == Sprout.EMPTY ? null : tree.first(0);
    while (node != null) {
      Page page = node.page();
      Page steady = page.isShared ? page.unshared() : page;
      int last = parts() - 1;
      if (last >= 0 && !isUnchanged(last)) {
        node = leaf(last);
        end -= CELLS;
      } else if (page.size() == 0) {
        node = page.next;
      } else if (page.isJoining()) {
        Helping.finish(tree, node); // In mid-join, two leaves show the same elements.
      } else if (node.stillHas(page)) { // So no slot had been cleared.
        add(node, page, steady);
        node = page.next;
      }
    }
  }

  int parts() {
    return end / CELLS;
  }

  Node leaf(int part) {
    return (Node) parts[part * CELLS];
  }

  Run elements(int part) {
    return (Run) parts[part * CELLS + 2];
  }

  boolean isUnchanged(int part) {
    return leaf(part).stillHas((Run) parts[part * CELLS + 1]);
  }

  Object[] toArray() {
    int size = 0;
    for (int part = 0; part < parts(); part++) {
      size += elements(part).size();
    }
    Object[] all = new Object[size];
    for (int part = parts() - 1; part >= 0; part--) {
      Run run = elements(part);
      size -= run.size();
      System.arraycopy(run.cells, run.from, all, size, run.size());
    }
    return all;
  }

  private void add(Node leaf, Page page, Page steady) {
    if (end == parts.length) {
      parts = Arrays.copyOf(parts, 4 * end);
    }
    parts[end++] = leaf;
    parts[end++] = page;
    parts[end++] = steady;
  }
}
