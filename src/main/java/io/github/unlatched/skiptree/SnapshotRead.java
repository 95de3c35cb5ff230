package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.Leaf;
import io.github.unlatched.internal.runs.Order;
import org.jspecify.annotations.Nullable;

/**
 * A node as a snapshot shows it, and the walks from there. A node's left hint is of the present, so
 * the way left is by the routers that led here.
 */
final class SnapshotRead extends Leaf {
  private final SnapshotStore<?, ?> store;
  final Node node;

  /** A router, on an entry whose child is not to the right of this node; null on the top level. */
  private final @Nullable SnapshotRead above;

  /** The left neighbour, if a walk to the left had to pass it. */
  private @Nullable SnapshotRead before;

  private SnapshotRead(
      SnapshotStore<?, ?> store, Node node, Page page, @Nullable SnapshotRead above) {
    super(page);
    this.store = store;
    this.node = node;
    this.above = above;
  }

  /** Reads the node of a level whose range holds a key. The slot is as a search gives it. */
  static SnapshotRead of(SnapshotStore<?, ?> store, Object key, int level) {
    SnapshotRead read = firstFrom(store, store.root(), null);
    while (read.node.level > level) {
      read = read.route(key);
      read = firstFrom(store, read.page().child(read.slot), read);
    }
    return read.search(key);
  }

  /** Passes the dead, and a donor whose entries its heir has too. */
  private static SnapshotRead firstFrom(
      SnapshotStore<?, ?> store, Node start, @Nullable SnapshotRead above) {
    for (Node node = start; ; ) {
      Page page = store.pageOf(node);
      if (!page.isDead() && !(page.join == JoinMark.FROZEN && isAbsorbed(store, node, page))) {
        return new SnapshotRead(store, node, page, above);
      }
      node = page.right();
    }
  }

  private static boolean isAbsorbed(SnapshotStore<?, ?> store, Node donor, Page frozen) {
    Page heir = store.pageOf(frozen.right());
    while (heir.isDead()) {
      heir = store.pageOf(heir.right());
    }
    return heir.join != null && heir.join.donor == donor;
  }

  /**
   * A router may hold, for good, a key whose removal was under way at the snapshot's time and which
   * has been changed since. That can cost steps, but only the leaves can fail a call.
   */
  private SnapshotRead route(Object key) {
    try {
      SnapshotRead router = search(key);
      router.slot = Page.ceiling(router.slot, true);
      return router;
    } catch (RuntimeException keyFailed) {
      slot = run.from;
      return this;
    }
  }

  private SnapshotRead search(Object key) {
    SnapshotRead read = this;
    int found = run.search(key, store.order);
    while (found == ~read.run.from && !read.run.hasFixedKeys()) {
      SnapshotRead left = read.left();
      if (left == null || Order.compare(store.order, key, left.page().bound()) > 0) {
        break;
      }
      read = left;
      found = read.run.search(key, store.order);
    }
    while (read.page().endsBefore(~found)) {
      read = read.right();
      found = read.run.search(key, store.order);
    }
    read.slot = found;
    return read;
  }

  private Page page() {
    return (Page) run;
  }

  private SnapshotRead right() {
    return firstFrom(store, page().right(), above);
  }

  private @Nullable SnapshotRead left() {
    if (before != null) {
      return before;
    }
    SnapshotRead entry = above;
    do {
      Node start = entry == null ? store.root() : entry.page().child(entry.slot);
      SnapshotRead read = firstFrom(store, start, entry);
      if (read.node != node) {
        for (SnapshotRead next = read.right(); next.node != node; next = next.right()) {
          next.before = read;
          read = next;
        }
        return read;
      }
      entry = entry == null ? null : entry.previousEntry();
    } while (entry != null);
    return null;
  }

  private @Nullable SnapshotRead previousEntry() {
    SnapshotRead router = slot > run.from ? this : left();
    if (router == null) {
      return null;
    }
    SnapshotRead entry = router.again();
    entry.slot = router == this ? slot - 1 : router.run.to - 1;
    return entry;
  }

  @Override
  public boolean isCurrent() {
    store.checkOpen();
    return true;
  }

  @Override
  protected boolean mayLoseKeys() {
    return false;
  }

  @Override
  public @Nullable Leaf beside(int step) {
    store.checkOpen();
    SnapshotRead read = step < 0 ? left() : page().next == null ? null : right();
    return read == null || read.run.size() == 0 ? null : read.enteredBy(step);
  }

  @Override
  protected boolean isStillBeside(Leaf neighbour, int step) {
    return true;
  }

  @Override
  public SnapshotRead again() {
    SnapshotRead copy = new SnapshotRead(store, node, page(), above);
    copy.before = before;
    return copy;
  }

  @Override
  public boolean tryRemove(int start, int end) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public boolean tryReplace(int oldSlot, Object value) {
    throw SnapshotStore.readOnly();
  }
}
