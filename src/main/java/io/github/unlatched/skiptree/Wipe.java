package io.github.unlatched.skiptree;

/**
 * Clears a tree when the heap is full, as a cache does that has caught an {@link OutOfMemoryError}.
 * It takes no memory until every leaf has let go of its entries.
 */
final class Wipe {
  static {
    // The first run of each step takes memory to link it.
    Node trial = new Node(0, new Page(Page.empty(true), null, null, null));
    trial.tryWipe(trial.page());
  }

  private Wipe() {}

  /**
   * Passes over the leaves that it cannot empty so: those in a join or a batch, and all if
   * snapshots may need their pages.
   */
  static void leaves(SkipTree<?, ?> tree) {
    Node first = tree.knownHead();
    for (Node node = first; node != null; ) {
      Object raw = node.raw();
      Page page = raw instanceof Page ? (Page) raw : null;
      if (page == null) {
        node = raw == node ? null : (Node) raw;
      } else if (page.size() == 0
          || !page.isWritable()
          || page.pending != null
          || tree.timeline() != null) {
        node = page.next;
      } else if (node.tryWipe(page)) { // Linearization point.
        tree.count(-page.size());
        tree.needsSweep = true;
        node = page.next;
      }
    }
    if (first != null) {
      linkToHeirs(tree, first);
      Upkeep.sweep(tree);
    }
  }

  /** Otherwise the repair of each router's entry would walk all the dead. */
  private static void linkToHeirs(SkipTree<?, ?> tree, Node first) {
    Node heir = null;
    for (Node node = first; node != null; ) {
      Page page = node.page();
      if (!page.isDead()) {
        heir = null;
      } else {
        heir = heir == null || heir.isDead() ? node.skipDead() : heir; // Only the dead are skipped.
        node.replace(tree, page, Page.dead(heir));
      }
      node = page.next;
    }
  }
}
