package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.PageState;
import io.github.unlatched.internal.tree.Search;
import org.jspecify.annotations.Nullable;

/**
 * A node as a snapshot shows it, and the walks from there. A node's left hint is of the present, so
 * the way left is by the routers that led here.
 */
final class SnapshotRead extends LeafOfThePast {
  /** A router that lags behind one split costs a step, which an index would not save. */
  private static final int SHORT_DETOUR = 4;

  final Node node;

  /** A router, on an entry whose child is not to the right of this node; null on the top level. */
  private final @Nullable SnapshotRead above;

  /** The left neighbour, if a walk to the left had to pass it. */
  private @Nullable SnapshotRead before;

  private SnapshotRead(
      SnapshotStore<?, ?> store, Node node, Page page, @Nullable SnapshotRead above) {
    super(store, page);
    this.node = node;
    this.above = above;
  }

  /** Reads the node of a level whose range holds a key. The slot is as a search gives it. */
  static SnapshotRead of(SnapshotStore<?, ?> store, Object key, int level) {
    SnapshotRead read = firstFrom(store, store.root(), null);
    Object probe = read.node.trunk.probeOfThePast(key);
    while (read.node.level > level) {
      read = read.route(probe);
      read = firstFrom(store, read.page.child(read.slot), read);
    }
    return read.search(probe);
  }

  /** Returns the page of the router that led here, if any did. */
  @Nullable Page routerPage() {
    return above == null ? null : above.page;
  }

  /** Returns the next page to the right, or null. It takes no memory. */
  static @Nullable Page after(SnapshotStore<?, ?> store, Page start) {
    for (Node node = start.next; node != null; ) {
      Page page = store.pageOf(node);
      if (shows(store, node, page)) {
        return page;
      }
      node = page.next;
    }
    return null;
  }

  private static SnapshotRead firstFrom(
      SnapshotStore<?, ?> store, Node start, @Nullable SnapshotRead above) {
    Node node = start;
    for (int steps = 1; ; steps++) {
      Page page = store.pageOf(node);
      if (shows(store, node, page)) {
        return new SnapshotRead(store, node, page, above);
      }
      node = page.right();
      if (steps > SHORT_DETOUR) {
        store.noteDetour(1);
      }
    }
  }

  /** Rules out the dead, and a donor whose entries its heir has too. */
  static boolean shows(SnapshotStore<?, ?> store, Node node, Page page) {
    return !page.isDead() && !(page.state == PageState.FROZEN && isAbsorbed(store, node, page));
  }

  private static boolean isAbsorbed(SnapshotStore<?, ?> store, Node donor, Page frozen) {
    Page heir = store.pageOf(frozen.right());
    while (heir.isDead()) {
      heir = store.pageOf(heir.right());
    }
    return heir.state.donor == donor;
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
      slot = page.from;
      return this;
    }
  }

  private SnapshotRead search(Object key) {
    SnapshotRead read = this;
    int found = page.search(key, store.order);
    while (Search.mayBelongFurtherLeft(read.page, found)) {
      SnapshotRead left = read.left();
      if (left == null || Order.compare(store.order, key, left.page.bound()) > 0) {
        break;
      }
      read = left;
      found = read.page.search(key, store.order);
    }
    int steps = 0;
    for (; read.page.endsBelow(found); steps++) {
      read = read.right();
      found = read.page.search(key, store.order);
    }
    if (steps > SHORT_DETOUR) {
      store.noteDetour(steps);
    }
    read.slot = found;
    return read;
  }

  private SnapshotRead right() {
    return firstFrom(store, page.right(), above);
  }

  private @Nullable SnapshotRead left() {
    if (before != null) {
      return before;
    }
    SnapshotRead entry = above;
    do {
      Node start = entry == null ? store.root() : entry.page.child(entry.slot);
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
    SnapshotRead router = slot > page.from ? this : left();
    if (router == null) {
      return null;
    }
    SnapshotRead entry = router.again();
    entry.slot = router == this ? slot - 1 : router.page.to - 1;
    return entry;
  }

  @Override
  @Nullable SnapshotRead neighbour(int step) {
    return step < 0 ? left() : page.next == null ? null : right();
  }

  @Override
  public SnapshotRead again() {
    SnapshotRead copy = new SnapshotRead(store, node, page, above);
    copy.before = before;
    return copy;
  }
}
