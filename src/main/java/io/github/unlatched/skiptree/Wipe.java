package io.github.unlatched.skiptree;

import java.util.ArrayList;
import java.util.List;

/**
 * Clears a tree, and takes no memory until every leaf has let go of its entries. So it serves a
 * cache that has caught an {@link OutOfMemoryError}.
 */
final class Wipe {
  static {
    // The first run of each step takes memory to link it.
    Node trial = new Node(0, new Page(Page.empty(true), null, null, null));
    trial.tryWipe(trial.page());
  }

  private Wipe() {}

  /**
   * Passes over the leaves that it cannot empty so: those in a join or with pending work, and all
   * if old pages are kept. Returns true if there were none.
   */
  static boolean leaves(SkipTree<?, ?> tree, Node first) {
    boolean isWhole = true;
    boolean hasKilled = false;
    for (Node node = first; node != null; ) {
      Object raw = node.raw();
      Page page = raw instanceof Page ? (Page) raw : null;
      if (page == null) {
        node = raw == node ? null : (Node) raw;
      } else if (page.size() == 0
          || !page.isWritable()
          || page.pending != null
          || tree.timeline() != null) {
        isWhole &= page.size() == 0 && page.pending == null;
        node = page.next;
      } else if (node.tryWipe(page)) { // Linearization point.
        tree.count(-page.size());
        hasKilled |= page.next != null;
        node = page.next;
      }
    }
    try {
      if (hasKilled) {
        bury(tree, first);
      }
    } catch (Throwable failure) {
      tree.giveUp(failure);
    }
    return isWhole;
  }

  /** Does the upkeep of the dead, and stops at the first failure, since each costs a collection. */
  private static void bury(SkipTree<?, ?> tree, Node first) {
    List<Node> dead = new ArrayList<>();
    Node heir = null;
    for (Node node = first; node != null; ) {
      Page page = node.page();
      if (!page.isDead()) {
        heir = null;
      } else {
        // Otherwise the repair of each router's entry would walk all the dead.
        heir = heir == null || heir.isDead() ? node.skipDead() : heir;
        node.replace(tree, page, Page.dead(heir));
        dead.add(node);
      }
      node = page.next;
    }
    Upkeep.sweep(tree);
    for (int index = dead.size() - 1; index >= 0 && !tree.needsSweep; index--) {
      Page page = dead.get(index).page();
      Upkeep.afterChange(tree, dead.get(index), page, page, page);
    }
  }
}
