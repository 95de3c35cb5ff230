package io.github.unlatched.skiptree;

import io.github.unlatched.internal.runs.PrefixSearch;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A place in one level's list. All that it holds is in its page, which one CAS replaces. Its other
 * fields are hints, which upkeep follows so that it need compare no keys.
 */
final class Node {
  private static final VarHandle PAGE = Handles.field(MethodHandles.lookup(), "page", Object.class);
  private static final VarHandle PARENT =
      Handles.field(MethodHandles.lookup(), "parent", Node.class);

  /** 0 for a leaf. */
  final byte level;

  /** Its page; or for a moment, after {@link #tryWipe}, the node to link to. */
  private volatile Object page;

  /**
   * The prefixes of a recent page, so that they can be fetched together with the page and not after
   * it. No result depends on this, so races on it are harmless.
   */
  private long @Nullable [] likelyPrefixes;

  /** Some node to the left, at rest the nearest. {@link Links} checks it, so races are harmless. */
  volatile @Nullable Node left;

  /** The router that last adopted this node. See {@link Repair}. */
  private volatile @Nullable Node parent;

  /** A dead node through which many others lead here, and a measure of how many. See Links. */
  volatile @Nullable Node senior;

  byte rank;

  /** Which empty page a wiped leaf needs. The wipe publishes it. */
  private boolean wasOfAMap;

  /** See {@link Crowding}. */
  byte heat;

  short warmth;

  @SuppressWarnings("NullAway.Init") // The handle sets the page.
  Node(int level, Page page) {
    this.level = (byte) level;
    this.likelyPrefixes = page.prefixes;
    PAGE.set(this, page); // A plain write, since whatever links the node publishes it.
  }

  void prefetch() {
    PrefixSearch.prefetch(likelyPrefixes);
  }

  /** Returns the current page, after doing whatever makes it so for all threads alike. */
  Page page() {
    Object current = page;
    return current instanceof Page && ((Page) current).pending == null ? (Page) current : settled();
  }

  private Page settled() {
    for (; ; ) {
      Object current = page;
      if (current instanceof Node) {
        Page empty =
            current == this
                ? new Page(Page.empty(wasOfAMap), null, null, null)
                : Page.dead((Node) current);
        PAGE.compareAndSet(this, current, empty);
      } else {
        Pending pending = ((Page) current).pending;
        if (pending == null || pending.settle(this, (Page) current)) {
          return (Page) current;
        }
      }
    }
  }

  /**
   * Empties a leaf without making a page, which is left to its next reader. The leaf dies, unless
   * it is the last.
   */
  boolean tryWipe(Page expected) {
    wasOfAMap = expected.shift > 0;
    boolean isWiped =
        PAGE.compareAndSet(
            this, (Object) expected, (Object) (expected.next == null ? this : expected.next));
    VarHandle.storeStoreFence(); // The user may go on to change the keys.
    return isWiped;
  }

  /** Returns the page, or the node that a wiped leaf links to. It takes no memory. */
  Object raw() {
    return page;
  }

  /** Tells whether a page is still current, and so none of the keys read from it had changed. */
  boolean stillHas(Run read) {
    VarHandle.acquireFence(); // Keeps the reads of those keys before the check.
    return page == read;
  }

  /** No page is ever installed twice, so success means that nothing changed since it was read. */
  boolean replace(Levels<?, ?> levels, Page expected, Page replacement) {
    return levels.timeline() == null
        ? swap(expected, replacement)
        : Succession.replace(levels, this, expected, replacement);
  }

  /** The same CAS, for a caller that sees to the stamps. */
  boolean swap(Page expected, Page replacement) {
    if (!PAGE.compareAndSet(this, expected, replacement)) {
      return false;
    }
    if (replacement.prefixes != expected.prefixes) {
      likelyPrefixes = replacement.prefixes;
    }
    return true;
  }

  @Nullable Node parent() {
    return parent;
  }

  boolean replaceParent(@Nullable Node expected, @Nullable Node replacement) {
    return PARENT.compareAndSet(this, expected, replacement);
  }

  boolean isDead() {
    return page().isDead();
  }

  /** Returns the first node from this one on that is not dead. The last of a level never is. */
  Node skipDead() {
    Node node = this;
    for (Page current = page(); current.isDead(); current = node.page()) {
      node = current.right();
    }
    return node;
  }
}
