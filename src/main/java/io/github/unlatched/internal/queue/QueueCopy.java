package io.github.unlatched.internal.queue;

import io.github.unlatched.internal.ordered.Holder;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.tree.SkipTree;
import java.util.Arrays;

/**
 * The elements of a queue, as the runs that its leaves had. Equal elements, or the same one twice,
 * would not tell a traversal where it was in a leaf that has changed, so it reads them all at once.
 */
final class QueueCopy {
  /**
   * The cells of one part: a leaf, the run that it had, and that run in slots that never change.
   */
  private static final int CELLS = 3;

  private Object[] parts = new Object[8 * CELLS];
  private int end;

  /**
   * Each leaf is read while the one before is unchanged, so no element is read twice. If that one
   * has changed, it is read anew in the same way.
   */
  QueueCopy(SkipTree<?, ?> tree) {
    Holder leaf = tree.firstLeaf();
    while (leaf != null) {
      Run run = leaf.run();
      Run steady = run.isDraining() ? run.unshared() : run;
      int last = parts() - 1;
      if (last >= 0 && !isUnchanged(last)) {
        leaf = leaf(last).again();
        end -= CELLS;
        continue;
      }
      Holder next = leaf.beside(run, 1);
      if (next == leaf || !leaf.has(run)) { // Otherwise no slot had been cleared.
        leaf = leaf.again();
        continue;
      } else if (run.size() > 0) {
        add(leaf, run, steady);
      }
      leaf = next;
    }
  }

  int parts() {
    return end / CELLS;
  }

  Holder leaf(int part) {
    return (Holder) parts[part * CELLS];
  }

  Run elements(int part) {
    return (Run) parts[part * CELLS + 2];
  }

  boolean isUnchanged(int part) {
    return leaf(part).has((Run) parts[part * CELLS + 1]);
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

  private void add(Holder leaf, Run run, Run steady) {
    if (end == parts.length) {
      parts = Arrays.copyOf(parts, 4 * end);
    }
    parts[end++] = leaf;
    parts[end++] = run;
    parts[end++] = steady;
  }
}
