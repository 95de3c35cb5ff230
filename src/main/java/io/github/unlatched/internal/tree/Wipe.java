package io.github.unlatched.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Clears a tree, and takes no memory until every leaf has let go of its entries. So it serves a
 * cache that has caught an {@link OutOfMemoryError}.
 *
 * <p>It leaves boxes open, since it returns no value. A call that still reaches one found it before
 * the wipe, and is linearized just before that.
 */
final class Wipe {
  static {
    // The first run of each step takes memory to link it.
    Node trial = new Trunk(new SkipTree<>(null, false), List.of(Page.empty(false))).head();
    trial.tryWipe(trial.page());
  }

  private Wipe() {}

  /**
   * Passes over the leaves that it cannot empty so: those in a join or with pending work, and all
   * if old pages are kept. Returns true if there were none.
   */
  static boolean leaves(Trunk trunk) {
    Node first = trunk.head();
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
          || !trunk.versions().mayChangeOldPages()) {
        isWhole &= page.size() == 0 && page.pending == null;
        node = page.next;
      } else if (node.tryWipe(page)) { // Linearization point.
        trunk.count(-page.size());
        hasKilled |= page.next != null;
        node = page.next;
      }
    }
    if (hasKilled) {
      trunk.unburied = first;
      Upkeep.sweep(trunk);
    }
    return isWhole;
  }

  /**
   * Links the dead leaves from one on straight to their heirs, or the repair of each router's entry
   * would walk them all. Returns them.
   */
  static List<Node> linkToHeirs(@Nullable Node first) {
    List<Node> dead = new ArrayList<>();
    Node heir = null;
    for (Node node = first; node != null; ) {
      Page page = node.page();
      if (!page.isDead()) {
        heir = null;
      } else {
        heir = heir == null || heir.isDead() ? node.skipDead() : heir;
        node.replace(page, Page.dead(heir));
        dead.add(node);
      }
      node = page.next;
    }
    return dead;
  }
}
