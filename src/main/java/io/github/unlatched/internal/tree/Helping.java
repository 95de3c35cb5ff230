package io.github.unlatched.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.ordered.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * Finishes the join or the {@link Pending} work that keeps writers out of a node, after any that
 * this in turn is held up by. Each is only ever held up further right, so the chain ends, unless
 * the order of the keys contradicts itself.
 */
public final class Helping implements Runnable {
  private final Node start;

  /** A held page of the chain, renewed at each power of two, as in Brent's search for cycles. */
  private @Nullable Page landmark;

  private int heldPagesMet;

  private Helping(Node start) {
    this.start = start;
  }

  public static void finish(Node node) {
    OutOfLine.run(new Helping(node));
  }

  @Override
  public void run() {
    for (Node node = start; ; ) {
      Page page = node.page();
      Node obstacle = null;
      if (page.state == PageState.FROZEN) {
        obstacle = Joins.absorb(node, page);
      } else if (page.state.donor != null) {
        finishJoinInto(node, page.state);
      } else if (page.state == PageState.HELD) {
        obstacle = help(node, page);
      } else if (node == start) {
        return;
      }
      if (obstacle == null) {
        landmark = null;
        heldPagesMet = 0;
      }
      node = obstacle == null ? start : obstacle;
    }
  }

  /** The heir's page may be replaced in the same state, to unlink a dead neighbour. */
  private static void finishJoinInto(Node heir, PageState state) {
    for (Page page = heir.page(); page.state == state; page = heir.page()) {
      Joins.release(heir, page, requireNonNull(state.donor));
    }
  }

  private @Nullable Node help(Node node, Page page) {
    boolean isInRing = page == landmark;
    if (Integer.bitCount(++heldPagesMet) == 1) {
      landmark = page;
    }
    return requireNonNull(page.pending).help(node, page, isInRing);
  }
}
