package io.github.unlatched.skiptree;

import io.github.unlatched.internal.Order;
import io.github.unlatched.internal.RunBuilder;
import java.util.ArrayList;
import java.util.List;

/**
 * Brings routers up to date with the level below. An instance is one attempt on one entry: it reads
 * the router first and the children second, so its CAS can only install what was true in between.
 *
 * <p>A repair leads only to repairs of higher levels, so the recursion is as deep as the tree is
 * tall.
 */
final class Repair {
  private final Levels levels;

  /** The root this attempt set out from. It keeps to those routers even if the tree drops them. */
  private final Node top;

  private Node router;
  private Page page;
  private int slot;

  /** The lowest level on which the way here led to the right, or 0. */
  private int lagging;

  /** Finds the writable router of a level, and the slot in it, that cover a key. */
  private Repair(Levels levels, Node top, int level, Object key) {
    this.levels = levels;
    this.top = top;
    router = top;
    for (; ; ) {
      page = router.page();
      slot = Page.ceiling(page.search(key, levels.order), true);
      if (page.endsBefore(slot)) {
        lagging = router.level;
        router = page.right();
      } else if (router.level > level) {
        router = page.child(slot);
      } else if (page.isWritable()) {
        return;
      } else {
        Joins.finish(levels, router);
      }
    }
  }

  /**
   * Replaces the entry that covers a key, on a router level, with one for each child that now ends
   * in its range. It writes even if that changes nothing: the CAS defeats any repair that looked at
   * the children earlier, and is about to install a key that has since been removed.
   */
  static void repair(Levels levels, int level, Object key) {
    for (; ; ) {
      Node top = levels.root();
      if (top.level >= level) {
        if (new Repair(levels, top, level, key).tryRepair(key)) {
          return;
        }
      } else if (!tryAdjustRoot(levels, top)) {
        return;
      }
    }
  }

  /** Unlinks the dead nodes just before a key's place on a level, and repairs the level above. */
  static void retire(Levels levels, int level, Object key) {
    Node left = levels.before(level, key);
    Node node = left != null ? left : levels.first(level);
    for (Page page = node.page(); page.endsBelow(key, levels.order); page = node.page()) {
      Node next = page.right().skipDead();
      // A frozen node is about to die too, and whoever retires it takes the whole run out.
      boolean done = next == page.next || page.isDead() || page.join == JoinMark.FROZEN;
      if (done || node.replace(page, page.with(next, page.join))) {
        node = next;
      }
    }
    repair(levels, level + 1, key);
  }

  /** Makes the tree as tall as it needs to be. */
  static void adjustRoot(Levels levels) {
    boolean changed = true;
    while (changed) {
      changed = tryAdjustRoot(levels, levels.root());
    }
  }

  /** Moves the root past a dead node, or up or down a level. Returns false if it was right. */
  private static boolean tryAdjustRoot(Levels levels, Node top) {
    Page page = top.page();
    if (page.isDead()) {
      levels.replaceRoot(top, page.right());
    } else if (page.next != null) {
      levels.replaceRoot(top, new Node(top.level + 1, Page.lone(true, top)));
    } else if (page.size() == 0 && page.tail != null && page.tail.page().next == null) {
      levels.replaceRoot(top, page.tail);
    } else {
      return false;
    }
    return true;
  }

  private boolean tryRepair(Object key) {
    Page edited = reroute(key);
    Page installed = levels.fit(router.level, edited, slot == page.to);
    if (!router.replace(page, installed)) {
      return false;
    }
    levels.followUp(router, page, edited, installed);
    if (lagging > 0) {
      retire(levels, lagging, key);
    }
    return true;
  }

  /** Walks the children from the entry's own to the first that ends beyond the entry's key. */
  private Page reroute(Object key) {
    Object floor = slot > page.from ? page.keys[slot - 1] : null;
    Object ceiling = slot < page.to ? page.keys[slot] : null;
    List<Object> bounds = new ArrayList<>();
    List<Node> children = new ArrayList<>();
    Node child = page.child(slot);
    for (Page contents = child.page(); contents.next != null; contents = child.page()) {
      if (!contents.isDead()) {
        Object bound = contents.bound();
        if (ceiling != null && Order.compare(levels.order, bound, ceiling) > 0) {
          break;
        }
        if (floor != null ? Order.compare(levels.order, bound, floor) > 0 : claims(bound, key)) {
          bounds.add(bound);
          children.add(child);
          floor = bound;
        }
      }
      child = contents.next;
    }
    RunBuilder builder = new RunBuilder(levels.order, true, page.size() + bounds.size());
    builder.add(page, page.from, slot);
    for (int index = 0; index < bounds.size(); index++) {
      builder.add(bounds.get(index), children.get(index));
    }
    return ceiling == null
        ? new Page(builder.build(), null, child, null)
        : page.holding(builder.add(page, slot + 1, page.to).build());
  }

  /**
   * Tells whether a bound met from the router's first slot lies in this router's range. If it does
   * not, its child is about to be passed over, so the router that does cover it is rewritten first.
   * Otherwise a repair under way there could still hand that range on to this one.
   */
  private boolean claims(Object bound, Object key) {
    if (Order.compare(levels.order, key, bound) <= 0) {
      return true;
    }
    for (; ; ) {
      Repair owner = new Repair(levels, top, router.level, bound);
      if (owner.router == router) {
        return true;
      }
      if (owner.router.replace(owner.page, owner.page.with(owner.page.next, null))) {
        return false;
      }
    }
  }
}
