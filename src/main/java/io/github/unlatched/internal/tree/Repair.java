package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.runs.RunBuilder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes routers match the level below. An entry stands for the live nodes from its child up to the
 * next entry's child, and a <em>repair</em> replaces it by one entry for each of those.
 *
 * <p>A node finds its entry through its parent. Two rules make sure that no change goes unnoticed,
 * since each side writes before it reads:
 *
 * <ol>
 *   <li>Whoever changes a node then repairs its entry, if its parent has one.
 *   <li>Whoever puts an entry into a router then <em>adopts</em> the child: makes the router its
 *       parent, and repairs the entry if the child has changed meanwhile.
 * </ol>
 */
final class Repair {
  private Repair() {}

  /** Repairs a node's entry; or, on the top level, makes the tree as tall as it needs to be. */
  static void repair(Node child) {
    OutOfLine.run(
        new Runnable() {
          @Override
          public void run() {
            for (; ; ) {
              Node router = child.parent();
              Page page = router == null ? null : router.page();
              int slot = page == null ? -1 : page.slotOfChild(child);
              if (router == null || page == null || slot < 0 || page.state == PageState.UPROOTED) {
                adjustRoot(child.trunk); // Anywhere else, rule 2 is still to be applied to it.
                return;
              } else if (!page.isWritable()) {
                Helping.finish(router);
              } else if (tryRepair(router, page, slot)) {
                return;
              }
            }
          }
        });
  }

  /** Applies rule 2 to the entries on a key's way down, for a thread that has stalled before it. */
  static void repairRoute(Trunk trunk, Object key) {
    adjustRoot(trunk);
    for (Node node = trunk.root(); node.level > 0; ) {
      Page page = node.page();
      int found = page.search(key, trunk.order);
      int slot = Page.ceiling(found, true);
      if (slot > page.from) {
        adopt(node, page.child(slot - 1));
      }
      if (page.endsBelow(found)) {
        node = page.right();
      } else {
        adopt(node, page.child(slot));
        node = page.child(slot);
      }
    }
  }

  static void adoptAll(Node router) {
    Page page = router.page();
    for (int slot = page.from; slot < page.childrenEnd(); slot++) {
      adopt(router, page.child(slot));
    }
  }

  private static void adopt(Node router, Node child) {
    for (; ; ) {
      // Read in this order, a late adoption cannot undo that by a router to which the entry moved.
      Node former = child.parent();
      Page page = router.page();
      int slot = page.slotOfChild(child);
      if (slot < 0 || page.state == PageState.UPROOTED) {
        return;
      } else if (former == router || child.replaceParent(former, router)) {
        if (!page.matches(slot, child.page())) {
          repair(child);
        }
        if (child.parent() != null) { // A dead child may have dropped it, unseen by the repair.
          return;
        }
      }
    }
  }

  /** Makes the tree as tall as it needs to be. */
  static void adjustRoot(Trunk trunk) {
    for (; ; ) {
      Node top = trunk.root();
      Page page = top.page();
      if (page.isDead()) {
        trunk.replaceRoot(top, top.skipDead());
      } else if (page.next != null) {
        Node above = trunk.newNode(top.level + 1, Page.above(top));
        if (trunk.replaceRoot(top, above)) {
          adopt(above, top);
        }
      } else if (page.size() > 0 || page.tail == null) {
        return;
      } else if (page.state == PageState.UPROOTED) {
        trunk.replaceRoot(top, page.tail);
      } else if (page.tail.page().next != null) {
        return;
      } else {
        // The mark keeps a repair from going into a router that is no longer in the tree.
        top.replace(page, page.in(PageState.UPROOTED));
      }
    }
  }

  private static boolean tryRepair(Node router, Page page, int slot) {
    Node end = slot == page.to ? null : childAfter(page, slot).skipDead();
    if (router.page() != page) {
      return false;
    }
    Node only = page.child(slot);
    Page own = only.page();
    boolean isAlone = end != null && own.next == end;
    if (isAlone && own.isDead()) {
      return Upkeep.install(router, page, (Page) page.without(slot, slot + 1), 0);
    } else if (isAlone && canTake(page, own)) { // Its bound has fallen, and no more.
      if (!Upkeep.install(router, page, (Page) page.withKey(slot, own.bound()), 0)) {
        return false;
      }
      adopt(router, only);
      return true;
    }
    return tryRebuild(router, page, slot, end);
  }

  /** Tells whether a router can take a child's bound without running user code. */
  private static boolean canTake(Page router, Page child) {
    return router.scheme == null
        ? child.scheme == null
        : router.scheme.isOfFixedKeys && router.fits(child.bound());
  }

  private static boolean tryRebuild(Node router, Page page, int slot, @Nullable Node end) {
    List<Object> bounds = new ArrayList<>(2);
    List<Node> children = new ArrayList<>(2);
    Node child = page.child(slot);
    while (child != end) {
      Page contents = child.page();
      if (end != null && end.isDead()) {
        return false; // The walk may have passed over it.
      } else if (contents.next == null) {
        break;
      } else if (!contents.isDead()) {
        bounds.add(contents.bound());
        children.add(child);
      }
      child = contents.next;
    }
    int kept = end == null ? page.size() : page.size() - 1;
    RunBuilder entries = router.trunk.builder(true, kept + bounds.size());
    entries.add(page, page.from, slot);
    for (int index = 0; index < bounds.size(); index++) {
      entries.add(bounds.get(index), children.get(index));
    }
    Page edited;
    if (end == null) {
      edited = new Page(Splits.built(entries), null, child, PageState.OPEN);
      children.add(child);
    } else {
      edited = page.holding(Splits.built(entries.add(page, slot + 1, page.to)));
    }
    if (!Upkeep.install(router, page, edited, end == null ? 1 : 0)) {
      return false;
    }
    for (int index = 0; index < children.size(); index++) {
      adopt(router, children.get(index));
    }
    return true;
  }

  /** Returns the child of the next entry on the level. */
  private static Node childAfter(Page page, int slot) {
    if (slot + 1 < page.childrenEnd()) {
      return page.child(slot + 1);
    }
    Page next = page.right().page();
    while (next.isDead()) {
      next = next.right().page();
    }
    return next.child(next.from);
  }
}
