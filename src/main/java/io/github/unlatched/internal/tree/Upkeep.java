package io.github.unlatched.internal.tree;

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
public final class Upkeep {
  private Upkeep() {}

  /** Replaces a page by an edited one, split if need be, and does what follows. */
  static boolean install(Node node, Page old, Page edited, int end) {
    Page installed = Splits.fit(node, edited, end);
    List<Node> gainers = new ArrayList<>();
    if (node.level > 0 && !installed.isDead() && (installed != edited || !old.isWritable())) {
      gainers.add(node);
      for (Page part = installed; part.next != edited.next; part = part.right().page()) {
        gainers.add(part.right());
      }
    }
    if (!node.replace(old, installed)) {
      return false;
    }
    try {
      for (int index = 0; index < gainers.size(); index++) {
        Repair.adoptAll(gainers.get(index));
      }
    } catch (Throwable failure) {
      node.trunk.giveUp(failure);
    }
    afterChange(node, old, edited, installed);
    return true;
  }

  /** Follows up the replacement of a page. */
  public static void afterChange(Node node, Page old, Page edited, Page installed) {
    try {
      OutOfLine.run(new Change(node, old, edited, installed));
    } catch (Throwable failure) {
      node.trunk.giveUp(failure);
    }
  }

  /** The same after a batch, whose upkeep further right may have linked the leaf anew. */
  public static void afterBatch(Node leaf, Page old, Page edited, Page installed) {
    boolean isSmall = edited.size() < leaf.trunk.minSize(0);
    if (installed != edited) {
      afterChange(leaf, old, edited, installed);
    } else if (edited.next != null && (isSmall || edited.bound() != old.bound())) {
      Page now = leaf.page();
      Page same = now.isWritable() && now.cells == edited.cells ? now : edited;
      afterChange(leaf, old, same, same);
    }
  }

  private static void afterEdit(Node node, Page old, Page edited) {
    boolean boundFell = edited.bound() != old.bound();
    if (boundFell) {
      Repair.repair(node);
    }
    if (edited.size() < old.size() && shouldJoin(node, edited, boundFell)) {
      Joins.start(node, edited);
    }
  }

  private static boolean shouldJoin(Node node, Page page, boolean boundFell) {
    if (page.size() >= node.trunk.minSize(node.level)) {
      // Removals from the top down would repair a router each, until the last node has keys again.
      return boundFell && page.right().page().size() == 0;
    } else if (node.warmth > 0) {
      return false;
    }
    // A queue is about to empty its first node anyway; a join would only copy the second.
    return node.trunk.first(node.level) != node
        || page.size() + page.right().page().size() <= node.trunk.maxSize(node.level) / 2;
  }

  /** Joins a leaf that was split for a crowd of writers, which has gone. */
  static void afterCooling(Node leaf) {
    try {
      Crowding.cool(leaf);
      Page page = leaf.page();
      if (page.isWritable() && page.next != null && shouldJoin(leaf, page, false)) {
        OutOfLine.run(() -> Joins.start(leaf, page));
      }
    } catch (Throwable failure) {
      leaf.trunk.giveUp(failure);
    }
  }

  /** Repairs the entries on the way to a key, after they led a search to the wrong node. */
  static void afterDetour(Trunk trunk, Object key) {
    try {
      OutOfLine.run(() -> Repair.repairRoute(trunk, key));
    } catch (VirtualMachineError failure) {
      trunk.giveUp(failure);
    } catch (Throwable keyFailed) {
      // Nothing was left half done, and the search has its answer.
      return;
    }
  }

  /** Does whatever upkeep is outstanding anywhere. It takes a step for each node. */
  static void sweep(Trunk trunk) {
    trunk.needsSweep = false;
    try {
      List<Node> wiped = Wipe.linkToHeirs(trunk.unburied);
      trunk.unburied = null;
      Repair.adjustRoot(trunk);
      for (int level = 0; level <= trunk.root().level; level++) {
        for (Node node = trunk.first(level); node != null; node = node.page().next) {
          Helping.finish(node);
          Page page = node.page();
          Pending pending = page.pending;
          if (pending != null) {
            pending.help(node, page, false);
          }
          Links.unlinkDead(node);
          if (node.level > 0) {
            Repair.adoptAll(node);
          }
        }
      }
      // Each failure costs a collection of the whole heap, so the first ends this.
      for (int index = wiped.size() - 1; index >= 0 && !trunk.needsSweep; index--) {
        Page dead = wiped.get(index).page();
        afterChange(wiped.get(index), dead, dead, dead);
      }
    } catch (Throwable failure) {
      trunk.giveUp(failure);
    }
  }

  /** The replacement of a page, and what must follow it. */
  private static final class Change implements Runnable {
    private final Node node;
    private final Page old;
    private final Page edited;
    private final Page installed;

    Change(Node node, Page old, Page edited, Page installed) {
      this.node = node;
      this.old = old;
      this.edited = edited;
      this.installed = installed;
    }

    @Override
    public void run() {
      if (installed.isDead()) {
        Links.unlinkDead(node);
        Node parent = node.parent();
        Repair.repair(node);
        node.replaceParent(parent, null); // Dead nodes and uprooted routers would form a chain.
        Links.shortenChain(node);
        Crowding.cool(node);
        node.trunk.reshape(0);
      } else if (installed != edited) {
        if (edited.next != null) {
          Links.unlinkDead(edited.next);
        } else if (node.level == 0) {
          node.trunk.last(); // Moves the hint along.
        }
        Repair.repair(node);
        if (node.level == 0) {
          Guide.review(node.trunk);
        }
      } else if (edited.next != null) {
        afterEdit(node, old, edited);
      } else if (edited.size() == 0 && node.level > 0) {
        Repair.adjustRoot(node.trunk);
      }
    }
  }
}
