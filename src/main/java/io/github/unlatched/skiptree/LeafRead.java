package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.Leaf;
import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.runs.Order;
import org.jspecify.annotations.Nullable;

/** One read of a leaf, and the walks from it along the list. */
final class LeafRead extends Leaf {
  private final SkipTree<?, ?> tree;
  final Node node;

  /** What {@link #settled} found. */
  @Nullable Object value;

  LeafRead(SkipTree<?, ?> tree, Node node, Page page) {
    super(page);
    this.tree = tree;
    this.node = node;
  }

  /**
   * Walks from where the routers led a key to the leaf whose range holds it. The slot is as {@link
   * Page#search} gives it. The last read of a page is a linearization point.
   */
  static LeafRead of(SkipTree<?, ?> tree, Node start, Object key) {
    Node node = start;
    boolean isAboveLeft = false;
    for (; ; ) {
      Page page = node.page();
      int found = page.search(key, tree.order);
      if (found == Page.STALE || !(page.hasFixedKeys() || node.stillHas(page))) {
        continue;
      } else if (page.endsBefore(~found)) {
        isAboveLeft |= !page.isDead(); // For good, since bounds only fall.
        node = page.right();
        continue;
      } else if (found == ~page.from
          && !isAboveLeft
          && !page.hasFixedKeys()
          && !tree.isHead(node)) {
        // A router's key may have been removed and changed, and have led too far right.
        Node left = leftIfNotBelow(tree, node, key);
        if (left != node || node.page() != page) {
          node = left;
          continue;
        }
      }
      if (node != start) {
        Upkeep.afterDetour(tree, key);
      }
      LeafRead read = new LeafRead(tree, node, page);
      read.slot = found;
      return read;
    }
  }

  /** The same, with the key's value, until that has been read before its slot was cleared. */
  static LeafRead settled(SkipTree<?, ?> tree, Node start, Object key) {
    return OutOfLine.get(() -> settle(tree, start, key));
  }

  private static LeafRead settle(SkipTree<?, ?> tree, Node start, Object key) {
    for (; ; ) {
      LeafRead read = of(tree, start, key);
      read.value = read.slot < 0 ? null : read.run.value(read.slot);
      if (read.slot < 0 || read.value != null) {
        return read;
      }
    }
  }

  /** Returns the leaf before a leaf if that does not end below a key, and else the leaf itself. */
  private static Node leftIfNotBelow(Levels<?, ?> levels, Node node, Object key) {
    for (Node left = Links.leftOf(levels, node); left != null; left = Links.leftOf(levels, node)) {
      Page page = left.page();
      if (page.leadsTo(node)) {
        boolean isBelow = Order.compare(levels.order, key, page.bound()) > 0;
        if (left.stillHas(page)) {
          return isBelow ? node : left;
        }
      }
    }
    return node;
  }

  Page page() {
    return (Page) run;
  }

  @Override
  public boolean isCurrent() {
    return node.stillHas(run);
  }

  @Override
  public @Nullable Leaf beside(int step) {
    Page page = page();
    if (page.isJoining()) {
      Helping.finish(tree, node); // In mid-join, two leaves show the same entries.
      return this;
    }
    Leaf neighbour = step > 0 ? right(page) : left();
    // While this leaf is unchanged, none of its entries can have reached the other. A batch that
    // has changed the other may not have been swapped in here, which only a new read shows.
    return neighbour == this || (isCurrent() && node.page() == page) ? neighbour : this;
  }

  /** A node's link is part of its page. */
  @Override
  protected boolean isStillBeside(Leaf neighbour, int step) {
    return isCurrent() && neighbour.isCurrent();
  }

  private @Nullable Leaf right(Page page) {
    for (Node next = page.next; next != null; ) {
      Page contents = next.page();
      if (contents.size() > 0) {
        return new LeafRead(tree, next, contents).enteredBy(1);
      }
      next = contents.next;
    }
    return null;
  }

  private @Nullable Leaf left() {
    Node left = Links.leftOf(tree, node);
    if (left == null) {
      return null;
    }
    Page contents = left.page();
    return contents.leadsTo(node) && left.page() == contents
        ? new LeafRead(tree, left, contents).enteredBy(-1)
        : this;
  }

  @Override
  public Leaf again() {
    for (; ; ) {
      Node live = node.skipDead();
      Page page = live.page();
      if (!page.isDead()) {
        return new LeafRead(tree, live, page);
      }
    }
  }

  @Override
  public boolean tryRemove(int start, int end) {
    return Writes.tryRemove(tree, node, page(), start, end);
  }

  @Override
  public boolean tryReplace(int oldSlot, Object newValue) {
    return Writes.tryReplace(tree, node, page(), oldSlot, newValue);
  }

  @Override
  protected boolean tryRemoveLast() {
    if (page().next != null && page().isWritable()) {
      // A greater key could arrive in the empty last leaf unseen by this leaf's CAS, so move there.
      Joins.start(tree, node, page());
      return false;
    }
    return super.tryRemoveLast();
  }
}
