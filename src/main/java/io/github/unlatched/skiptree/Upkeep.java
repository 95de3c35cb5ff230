package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.OutOfLine;
import java.util.ArrayList;
import java.util.List;

/**
 * What a change of a node sets off. It is the same on every level, never alters which entries the
 * tree holds, and finds its way by links and identities, so no key can mislead it.
 *
 * <table>
 *   <caption>The steps</caption>
 *   <tr><th>When a node<th>Then
 *   <tr><td>dies<td><em>unlink</em> it ({@link Links}), and <em>repair</em> its router's entry
 *   <tr><td>splits, or loses its bound<td>repair its entry ({@link Repair})
 *   <tr><td>gains children<td><em>adopt</em> them
 *   <tr><td>grows small<td><em>join</em> it to its neighbour ({@link Joins})
 * </table>
 *
 * <p>The change has taken effect by then, so upkeep never throws. If it fails, for want of memory
 * or stack, the next update <em>sweeps</em> the tree for what it left.
 */
final class Upkeep {
  private Upkeep() {}

  /** Replaces a page by an edited one, split if need be, and does what follows. */
  static boolean install(Levels<?, ?> levels, Node node, Page old, Page edited, int end) {
    Page installed = Splits.fit(levels, node, edited, end);
    List<Node> gainers = new ArrayList<>();
    if (node.level > 0 && !installed.isDead() && (installed != edited || !old.isWritable())) {
      gainers.add(node);
      for (Page part = installed; part.next != edited.next; part = part.right().page()) {
        gainers.add(part.right());
      }
    }
    if (!node.replace(levels, old, installed)) {
      return false;
    }
    try {
      for (int index = 0; index < gainers.size(); index++) {
        Repair.adoptAll(levels, gainers.get(index));
      }
    } catch (Throwable failure) {
      levels.giveUp(failure);
    }
    afterChange(levels, node, old, edited, installed);
    return true;
  }

  /** Follows up the replacement of a page. */
  static void afterChange(Levels<?, ?> levels, Node node, Page old, Page edited, Page installed) {
    try {
      OutOfLine.run(new Change(levels, node, old, edited, installed));
    } catch (Throwable failure) {
      levels.giveUp(failure);
    }
  }

  private static void afterEdit(Levels<?, ?> levels, Node node, Page old, Page edited) {
    boolean boundFell = edited.bound() != old.bound();
    if (boundFell) {
      Repair.repair(levels, node);
    }
    if (edited.size() < old.size() && shouldJoin(levels, node, edited, boundFell)) {
      Joins.start(levels, node, edited);
    }
  }

  private static boolean shouldJoin(Levels<?, ?> levels, Node node, Page page, boolean boundFell) {
    if (page.size() >= Shape.min(levels, node.level)) {
      // Removals from the top down would repair a router each, until the last node has keys again.
      return boundFell && page.right().page().size() == 0;
    } else if (node.warmth > 0) {
      return false;
    }
    // A queue is about to empty its first node anyway; a join would only copy the second.
    return levels.first(node.level) != node
        || page.size() + page.right().page().size() <= Shape.max(levels, node.level) / 2;
  }

  /** Joins a leaf that was split for a crowd of writers, which has gone. */
  static void afterCooling(Levels<?, ?> levels, Node leaf) {
    try {
      Crowding.cool(levels, leaf);
      Page page = leaf.page();
      if (page.isWritable() && page.next != null && shouldJoin(levels, leaf, page, false)) {
        OutOfLine.run(() -> Joins.start(levels, leaf, page));
      }
    } catch (Throwable failure) {
      levels.giveUp(failure);
    }
  }

  /** Repairs the entries on the way to a key, after they led a search to the wrong node. */
  static void afterDetour(Levels<?, ?> levels, Object key) {
    try {
      OutOfLine.run(() -> Repair.repairRoute(levels, key));
    } catch (VirtualMachineError failure) {
      levels.giveUp(failure);
    } catch (Throwable keyFailed) {
      // Nothing was left half done, and the search has its answer.
      return;
    }
  }

  /** Does whatever upkeep is outstanding anywhere. It takes a step for each node. */
  static void sweep(Levels<?, ?> levels) {
    levels.needsSweep = false;
    try {
      Repair.adjustRoot(levels);
      for (int level = 0; level <= levels.root().level; level++) {
        for (Node node = levels.first(level); node != null; node = node.page().next) {
          Helping.finish(levels, node);
          Succession.finish(node, node.page());
          Links.unlinkDead(levels, node);
          if (node.level > 0) {
            Repair.adoptAll(levels, node);
          }
        }
      }
      Repair.adjustRoot(levels);
    } catch (Throwable failure) {
      levels.giveUp(failure);
    }
  }

  /** The replacement of a page, and what must follow it. */
  private static final class Change implements Runnable {
    private final Levels<?, ?> levels;
    private final Node node;
    private final Page old;
    private final Page edited;
    private final Page installed;

    Change(Levels<?, ?> levels, Node node, Page old, Page edited, Page installed) {
      this.levels = levels;
      this.node = node;
      this.old = old;
      this.edited = edited;
      this.installed = installed;
    }

    @Override
    public void run() {
      if (installed.isDead()) {
        Links.unlinkDead(levels, node);
        Node parent = node.parent();
        Repair.repair(levels, node);
        node.replaceParent(parent, null); // Dead nodes and uprooted routers would form a chain.
        Links.shortenChain(levels, node);
        Crowding.cool(levels, node);
        levels.reshape(0);
      } else if (installed != edited) {
        if (edited.next != null) {
          Links.unlinkDead(levels, edited.next);
        } else if (node.level == 0) {
          levels.last(); // Moves the hint along.
        }
        Repair.repair(levels, node);
      } else if (edited.next != null) {
        afterEdit(levels, node, old, edited);
      } else if (edited.size() == 0 && node.level > 0) {
        Repair.adjustRoot(levels);
      }
    }
  }
}
