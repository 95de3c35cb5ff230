package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.runs.Order;
import org.jspecify.annotations.Nullable;

/**
 * The checked read of a leaf: where a key belongs, in a page that was current when it was read.
 *
 * <p>Three things can spoil a plain search of the page to which the routers led. The leaf may have
 * split or died, so that the key belongs further right. A key that was compared may have left the
 * page and been changed, or its slot cleared. And such a key in a router may have led too far
 * right, as may a guess.
 */
public final class Search {
  public final Node leaf;
  public final Page page;

  /** As {@link Page#search} gives it. */
  public final int found;

  final @Nullable Object value;

  /** Walks from where the routers led a key. Its last read of a page is a linearization point. */
  public Search(Node first, Object probe) {
    Node start = first;
    Object key = probe;
    Node node = start;
    Page read;
    int slot;
    Object current;
    for (boolean isAboveLeft = false; ; ) {
      if (node != start && key instanceof GuessedKey) { // The right leaf could be anywhere.
        key = ((GuessedKey) key).abandon();
        start = node.trunk.leafOf(key);
        node = start;
        isAboveLeft = false;
      }
      read = node.page();
      slot = read.search(key, node.trunk.order);
      current = read.value(slot);
      if (!node.confirms(read)) {
        continue;
      } else if (read.endsBelow(slot)) {
        isAboveLeft |= !read.isDead(); // For good, since bounds only fall.
        node = read.right();
        continue;
      } else if (isAboveLeft || !mayBeTooFar(node, read, slot, key)) {
        break;
      }
      Node left = leftIfNotBelow(node, key);
      if (left == node && node.page() == read) {
        break;
      }
      node = left;
    }
    if (node != start) {
      Upkeep.afterDetour(node.trunk, key);
    }
    leaf = node;
    page = read;
    found = slot;
    value = current;
  }

  /** Tells whether a plain search, and what was read from the page with it, need no second look. */
  static boolean isSettled(Node leaf, Page page, int found, Object probe) {
    return (found >= 0 || !(page.endsBelow(found) || mayBeTooFar(leaf, page, found, probe)))
        && leaf.confirms(page);
  }

  /** Takes that second look, which is rare. */
  static Search aside(Node start, Object key) {
    return OutOfLine.get(() -> new Search(start, key));
  }

  /** Tells whether a key is below a whole page, to which a key that has changed may have led. */
  public static boolean mayBelongFurtherLeft(Page page, int found) {
    return found == ~page.from && !page.hasFixedKeys();
  }

  private static boolean mayBeTooFar(Node leaf, Page page, int found, Object probe) {
    return (probe instanceof GuessedKey ? found == ~page.from : mayBelongFurtherLeft(page, found))
        && leaf != leaf.trunk.head();
  }

  /** Returns the leaf before a leaf if that does not end below a key, and else the leaf itself. */
  private static Node leftIfNotBelow(Node node, Object key) {
    for (Node left = Links.leftOf(node); left != null; left = Links.leftOf(node)) {
      Page page = left.page();
      if (page.leadsTo(node)) {
        boolean isBelow = Order.compare(node.trunk.order, key, page.bound()) > 0;
        if (left.has(page)) {
          return isBelow ? node : left;
        }
      }
    }
    return node;
  }
}
