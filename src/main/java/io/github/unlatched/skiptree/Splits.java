package io.github.unlatched.skiptree;

import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;

/**
 * Cuts a page into parts, of which the first links to new nodes with the rest. So a split is one
 * CAS.
 */
final class Splits {
  private Splits() {}

  /**
   * Returns what to install for an edited page: itself, or a dead page if it is empty, or its first
   * part if it is too large.
   *
   * @param end the end of the level, high (1) or low (-1), at which the edit was; or else 0. More
   *     is likely to come there.
   */
  static Page fit(Levels<?, ?> levels, Node node, Page edited, int end) {
    int size = edited.size();
    if (size == 0 && edited.next != null) {
      return edited.isDead() ? edited : Page.dead(edited.next);
    } else if (size <= Shape.max(levels, node.level)) {
      return edited;
    }
    levels.reshape(node.level == 0 ? size - Shape.max(levels, 0) : 0);
    int max = Shape.max(levels, node.level);
    if (size <= max) {
      return edited;
    }
    int parts = (size - 1) / max + 1;
    int partSize = end == 0 ? (size - 1) / parts + 1 : Shape.packed(max);
    int lastSize = end < 0 ? partSize : (size - 1) % partSize + 1;
    return split(levels, node, edited, partSize, lastSize);
  }

  /** Cuts from the right, so the first part has what remains. */
  static Page split(Levels<?, ?> levels, Node node, Page page, int partSize, int lastSize) {
    int start = page.to - lastSize;
    Page part = page.holding(slice(levels, page, start, page.to));
    for (; start > page.from; start -= partSize) {
      Node born = levels.newNode(node.level, part);
      born.left = node;
      if (part.next != page.next) {
        part.right().left = born;
      }
      Run entries = slice(levels, page, Math.max(page.from, start - partSize), start);
      part = new Page(entries, born, null, null);
    }
    return part;
  }

  /** The last step of a join splits too, and one bad key must not keep that from ending. */
  private static Run slice(Levels<?, ?> levels, Page page, int start, int end) {
    return new RunBuilder(levels.order, page.shift > 0, end - start)
        .add(page, start, end)
        .buildRegardless();
  }
}
