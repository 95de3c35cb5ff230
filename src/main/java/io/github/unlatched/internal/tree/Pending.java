package io.github.unlatched.internal.tree;

import org.jspecify.annotations.Nullable;

/** Work that a page carries for a layer above the tree. It is the one way from a page up there. */
public abstract class Pending {
  /**
   * Set by a thread that could not unlink the node after a {@link PageState#HELD held} page.
   * Whoever lets go of that page must then call {@link Links#unlinkDead}.
   */
  protected volatile boolean hasDeadNeighbour;

  /**
   * Does what a reader must before it relies on the page, with no allocation. Returns false if the
   * page has given way to another.
   */
  protected abstract boolean settle(Node node, Page page);

  /**
   * Does the rest of the work. Returns another node that is in its way, or null.
   *
   * @param isInRing whether the way has led round to this page again, so that the work must fail
   */
  protected abstract @Nullable Node help(Node node, Page page, boolean isInRing);
}
