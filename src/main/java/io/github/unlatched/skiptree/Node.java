package io.github.unlatched.skiptree;

import io.github.unlatched.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A place in one level's list. All that it holds is in its page, which one CAS replaces. */
final class Node {
  private static final VarHandle PAGE = Handles.field(MethodHandles.lookup(), "page", Page.class);

  /** 0 for a leaf. */
  final int level;

  private volatile Page page;

  Node(int level, Page page) {
    this.level = level;
    this.page = page;
  }

  Page page() {
    return page;
  }

  /** No page is ever installed twice, so success means that nothing changed since it was read. */
  boolean replace(Page expected, Page replacement) {
    return PAGE.compareAndSet(this, expected, replacement);
  }

  /** Returns the first node from this one on that is not dead. The last of a level never is. */
  Node skipDead() {
    Node node = this;
    for (Page current = page; current.isDead(); current = node.page) {
      node = current.right();
    }
    return node;
  }
}
