package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;

/**
 * Cuts a page into parts, of which the first links to new nodes with the rest. So a split is one
 * CAS.
 */
public final class Splits {
  private Splits() {}

  /**
   * Returns what to install for an edited page: itself, or a dead page if it is empty, or its first
   * part if it is too large.
   *
   * @param end the end of the level, high (1) or low (-1), at which the edit was; or else 0. More
   *     is likely to come there.
   */
  public static Page fit(Node node, Page edited, int end) {
    int size = edited.size();
    if (size == 0 && edited.next != null) {
      return edited.isDead() ? edited : Page.dead(edited.next);
    } else if (size <= node.trunk.maxSize(node.level, end)) {
      return edited;
    }
    node.trunk.reshape(node.level == 0 ? size - node.trunk.maxSize(0, end) : 0);
    int max = node.trunk.maxSize(node.level, end);
    if (size <= max) {
      return edited;
    }
    int parts = (size - 1) / max + 1;
    int partSize = end == 0 ? (size - 1) / parts + 1 : Shape.packed(max);
    int lastSize = end < 0 ? partSize : (size - 1) % partSize + 1;
    return split(node, edited, partSize, lastSize);
  }

  /** Cuts from the right, so the first part has what remains. */
  static Page split(Node node, Page page, int partSize, int lastSize) {
    int start = page.to - lastSize;
    Page part = page.holding(slice(node.trunk, page, start, page.to));
    for (; start > page.from; start -= partSize) {
      Node born = node.trunk.newNode(node.level, part);
      born.left = node;
      if (part.next != page.next) {
        part.right().left = born;
      }
      Run entries = slice(node.trunk, page, Math.max(page.from, start - partSize), start);
      part = new Page(entries, born, null, PageState.OPEN);
    }
    return part;
  }

  /** The last step of a join splits too, and one bad key must not keep that from ending. */
  private static Run slice(Trunk trunk, Page page, int start, int end) {
    return built(trunk.builder(page.shift > 0, end - start).add(page, start, end));
  }

  /** Builds a run of stored keys, in code that is compiled once for splits and repairs alike. */
  static Run built(RunBuilder entries) {
    return OutOfLine.get(entries::buildRegardless);
  }
}
