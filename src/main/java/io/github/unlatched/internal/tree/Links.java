package io.github.unlatched.internal.tree;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The links along a level: finding a node's left neighbour, and taking dead nodes out. */
public final class Links {
  /** Chains of dead nodes up to this long are left as they are. */
  private static final int SHORT_CHAIN = 8;

  private Links() {}

  /**
   * Returns the live node before a node; or null if that is the first of its level, or dead. A
   * caller that depends on the answer checks it with {@link Page#leadsTo}.
   */
  static @Nullable Node leftOf(Node node) {
    Node left = null;
    while (!node.isDead()) {
      if (left == null) {
        left = liveHint(node);
        left = left != null ? left : node.trunk.first(node.level);
      }
      Page page = left.page();
      if (left == node || left.level != node.level || page.next == null) {
        return null; // The last two are for a level that has been uprooted.
      } else if (page.leadsTo(node)) {
        if (node.left != left) {
          node.left = left;
        }
        return left;
      }
      left = page.isDead() ? null : page.right().skipDead();
      left = left == node ? null : left; // What lay between has just died.
    }
    return null;
  }

  /** Returns the first node after a page that has entries, or null. */
  static @Nullable Node nextWithEntries(Page page) {
    for (Node next = page.next; next != null; ) {
      Page contents = next.page();
      if (contents.size() > 0) {
        return next;
      }
      next = contents.next;
    }
    return null;
  }

  private static @Nullable Node liveHint(Node node) {
    Node hint = node.left;
    while (hint != null && hint.isDead()) {
      hint = hint.left;
    }
    return hint;
  }

  /** Links the live nodes on either side of a place to each other. */
  public static void unlinkDead(Node place) {
    for (; ; ) {
      Node right = place.skipDead();
      Node left = leftOf(right);
      if (left == null) {
        if (!right.isDead()) {
          right.left = null;
          return;
        }
      } else {
        Page page = left.page();
        if (page.leadsTo(right) && (page.next == right || tryLink(left, page, right))) {
          return;
        }
      }
    }
  }

  /** Returns true if the link is made, or is left to another. */
  private static boolean tryLink(Node left, Page page, Node right) {
    if (page.state == PageState.HELD) {
      requireNonNull(page.pending).hasDeadNeighbour = true;
      return left.has(page); // Then its release is still to come, and will see that.
    }
    // A frozen node is about to die too, and whoever unlinks it takes the whole run out.
    return page.state == PageState.FROZEN || left.replace(page, page.linkedTo(right));
  }

  /**
   * Keeps an idle iterator from holding every node that died after its own. Each dead node links to
   * its heir, which would make a chain. So an heir keeps the <em>senior</em> of a long chain, which
   * is linked anew at each death while the newly dead link to it. Where two chains meet the higher
   * rank stays, so by union by rank no chain is longer than a logarithm.
   */
  static void shortenChain(Node dead) {
    // Two threads may do this for one node. The page is read first, so a late one loses its CAS.
    Page page = dead.page();
    Node heir = page.right().skipDead();
    Node senior = dead.senior;
    int rank = dead.rank;
    if (senior != null && tryRelink(senior, dead, heir)) {
      dead.replace(page, Page.dead(senior));
    } else {
      if (page.next != heir) { // Its neighbour died with it, and a senior must link to the heir.
        dead.replace(page, Page.dead(heir));
      }
      rank++;
      senior = rank > SHORT_CHAIN ? dead : null;
    }
    if (rank > heir.rank) {
      heir.senior = senior;
      heir.rank = (byte) Math.min(rank, Long.SIZE);
    } else if (rank == heir.rank && rank > SHORT_CHAIN) {
      heir.rank = (byte) Math.min(rank + 1, Long.SIZE);
    }
    dead.senior = null;
    dead.left = null;
  }

  /** A senior only ever links further right, so no chain can close on itself. */
  private static boolean tryRelink(Node senior, Node dead, Node heir) {
    Page page = senior.page();
    return page.next == dead && senior.replace(page, Page.dead(heir));
  }
}
