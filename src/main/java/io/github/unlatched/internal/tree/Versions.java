package io.github.unlatched.internal.tree;

/**
 * How a tree's pages come and go. It is the one way from a tree up to whatever keeps its old pages.
 * This class keeps none.
 */
public class Versions {
  static final Versions NONE = new Versions();

  protected Versions() {}

  /** Replaces a node's page, unless it has changed. */
  protected boolean replace(Node node, Page expected, Page replacement) {
    return node.swap(expected, replacement);
  }

  /** Makes a node for a shared tree. */
  protected Node newNode(Trunk trunk, int level, Page page) {
    return new Node(trunk, level, page);
  }

  /** Tells whether a page that is replaced now might be kept. */
  protected boolean keepsOldPages() {
    return false;
  }

  /**
   * Tells whether writers may do what would spoil a kept page: clear its slots, wipe it, or give it
   * a box.
   */
  protected boolean mayChangeOldPages() {
    return true;
  }
}
