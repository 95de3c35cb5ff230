package io.github.unlatched.skiptree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.ordered.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * Finishes the join or the batch that keeps writers out of a node, after any that this in turn is
 * held up by. Each is only ever held up further right, so the chain ends.
 */
final class Helping implements Runnable {
  private final Levels<?, ?> levels;
  private final Node start;

  /** A claimed page of the chain, renewed at each power of two, as in Brent's search for cycles. */
  private @Nullable Page landmark;

  private int claimsMet;

  private Helping(Levels<?, ?> levels, Node start) {
    this.levels = levels;
    this.start = start;
  }

  static void finish(Levels<?, ?> levels, Node node) {
    OutOfLine.run(new Helping(levels, node));
  }

  @Override
  public void run() {
    for (Node node = start; ; ) {
      Page page = node.page();
      Claim claim = page.claim();
      Node obstacle = null;
      if (page.join == JoinMark.FROZEN) {
        obstacle = Joins.absorb(levels, node, page);
      } else if (page.join != null && page.join.donor != null) {
        finishJoinInto(node, page.join);
      } else if (claim != null) {
        obstacle = help(claim, page);
      } else if (node == start) {
        return;
      }
      if (obstacle == null) {
        landmark = null;
        claimsMet = 0;
      }
      node = obstacle == null ? start : obstacle;
    }
  }

  /** The heir's page may be replaced under the same mark, to unlink a dead neighbour. */
  private void finishJoinInto(Node heir, JoinMark mark) {
    for (Page page = heir.page(); page.join == mark; page = heir.page()) {
      Joins.release(levels, heir, page, requireNonNull(mark.donor));
    }
  }

  private @Nullable Node help(Claim claim, Page page) {
    if (page == landmark) {
      claim.commit.fail(new IllegalArgumentException("the order of the keys contradicts itself"));
    } else if (Integer.bitCount(++claimsMet) == 1) {
      landmark = page;
    }
    Node obstacle = claim.commit.advance();
    if (obstacle == null) {
      claim.release();
    }
    return obstacle;
  }
}
