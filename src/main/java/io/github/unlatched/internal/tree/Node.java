package io.github.unlatched.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.ordered.Holder;
import io.github.unlatched.internal.prefixes.PrefixSearch;
import io.github.unlatched.internal.runs.Box;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A place in one level's list. All that it holds is in its page, which is its {@link #content} and
 * which one CAS replaces. Its other fields are hints, which upkeep follows so that it need compare
 * no keys.
 */
public final class Node extends Holder {
  private static final VarHandle PAGE =
      Handles.field(MethodHandles.lookup(), "content", Object.class);
  private static final VarHandle PARENT =
      Handles.field(MethodHandles.lookup(), "parent", Node.class);

  public final Trunk trunk;

  /** 0 for a leaf. */
  public final byte level;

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

  /** See {@link Crowding}. */
  byte heat;

  short warmth;

  /** See {@link Boxing}. */
  short overwrites;

  int lastLap;

  public Node(Trunk trunk, int level, Page page) {
    this.trunk = trunk;
    this.level = (byte) level;
    this.likelyPrefixes = page.prefixes;
    PAGE.set(this, page); // A plain write, since whatever links the node publishes it.
  }

  void prefetch() {
    PrefixSearch.prefetch(likelyPrefixes);
  }

  /** Returns the current page, after doing whatever makes it so for all threads alike. */
  public Page page() {
    Object current = content;
    return current instanceof Page && ((Page) current).pending == null ? (Page) current : settled();
  }

  private Page settled() {
    for (; ; ) {
      Object current = requireNonNull(content);
      if (current instanceof Node) {
        Page empty =
            current == this
                ? new Page(Page.empty(trunk.tree.hasValues), null, null, PageState.OPEN)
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
    boolean isWiped =
        PAGE.compareAndSet(
            this, (Object) expected, (Object) (expected.next == null ? this : expected.next));
    VarHandle.storeStoreFence(); // The user may go on to change the keys.
    return isWiped;
  }

  /** Returns the page, or the node that a wiped leaf links to. It takes no memory. */
  @Nullable Object raw() {
    return content;
  }

  /**
   * No page ever comes back once replaced, so success means that nothing changed since it was read.
   */
  public boolean replace(Page expected, Page replacement) {
    return trunk.versions().replace(this, expected, replacement);
  }

  /** The same CAS, for a caller that sees to the {@link Versions}. */
  public boolean swap(Page expected, Page replacement) {
    if (!PAGE.compareAndSet(this, expected, replacement)) {
      return false;
    }
    if (replacement.prefixes != expected.prefixes) {
      likelyPrefixes = replacement.prefixes;
    }
    return true;
  }

  /**
   * Tells whether some slots of a writable page have no box, so that its CAS covers what the caller
   * read from them; if they have, takes the boxes out.
   */
  public boolean makeUnboxed(Page page, int start, int end) {
    if (page.hasBoxes() && Box.isAnyIn(page.cells, start, end)) {
      replace(page, page.unboxed(start, end));
      return false;
    }
    return true;
  }

  @Nullable Node parent() {
    return parent;
  }

  boolean replaceParent(@Nullable Node expected, @Nullable Node replacement) {
    return PARENT.compareAndSet(this, expected, replacement);
  }

  public boolean isDead() {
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

  @Override
  public Run run() {
    return page();
  }

  @Override
  protected boolean hasElsewhere(Run run) {
    return false;
  }

  @Override
  public @Nullable Holder beside(Run run, int step) {
    Page page = (Page) run;
    if (page.isJoining()) {
      Helping.finish(this); // In mid-join, two leaves show the same entries.
      return this;
    }
    Node other = step > 0 ? Links.nextWithEntries(page) : Links.leftOf(this);
    return other != null || (has(page) && page() == page) ? other : this;
  }

  /**
   * While this leaf is unchanged, none of its entries can have reached the other. A batch that has
   * changed the other may not have been swapped in here, which only a new read of the page shows.
   */
  @Override
  public boolean adjoins(Run run, Holder other, Run othersRun, int step) {
    boolean isNext =
        step > 0
            ? othersRun.size() > 0
            : ((Page) othersRun).leadsTo(this) && other.run() == othersRun;
    return isNext && has(run) && (((Page) run).isWritable() || page() == run);
  }

  @Override
  public Holder again() {
    return skipDead();
  }

  @Override
  public boolean tryRemove(Run run, int start, int end) {
    return Writes.tryRemove(this, (Page) run, start, end);
  }

  @Override
  protected boolean tryRemoveLast(Run run, int slot) {
    Page page = (Page) run;
    if (page.next != null && page.isWritable()) {
      // A greater key could arrive in the empty last leaf unseen by this leaf's CAS, so move there.
      Joins.start(this, page);
      return false;
    }
    return tryRemove(run, slot, slot + 1);
  }

  @Override
  public boolean tryReplace(Run run, int slot, Object value) {
    return Writes.tryReplace(this, (Page) run, slot, value);
  }
}
