package io.github.unlatched.skiptree;

import io.github.unlatched.internal.Handles;
import io.github.unlatched.internal.PrefixSearch;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A place in one level's list. All that it holds is in its page, which one CAS replaces. */
final class Node {
  private static final VarHandle PAGE = Handles.field(MethodHandles.lookup(), "page", Page.class);

  /** 0 for a leaf. */
  final int level;

  private volatile Page page;

  /**
   * The prefixes of a recent page, so that they can be fetched together with the page and not after
   * it. No result depends on this, so races on it are harmless.
   */
  private long @Nullable [] likelyPrefixes;

  Node(int level, Page page) {
    this.level = level;
    this.likelyPrefixes = page.prefixes;
    this.page = page;
  }

  void prefetch() {
    PrefixSearch.prefetch(likelyPrefixes);
  }

  Page page() {
    return page;
  }

  /** No page is ever installed twice, so success means that nothing changed since it was read. */
  boolean replace(Page expected, Page replacement) {
    if (!PAGE.compareAndSet(this, expected, replacement)) {
      return false;
    }
    if (replacement.prefixes != expected.prefixes) {
      likelyPrefixes = replacement.prefixes;
    }
    return true;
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
