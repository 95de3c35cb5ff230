package io.github.unlatched.internal.snapshots;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.tree.Helping;
import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.PageState;
import io.github.unlatched.internal.tree.Trunk;
import io.github.unlatched.internal.tree.Versions;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The clock of a tree that has had a snapshot, and the snapshots that are open. Only the opening of
 * one moves the clock, and it shows the pages whose stamps are not later than its time.
 */
final class Timeline extends Versions {
  private final AtomicReference<Tick> newest = new AtomicReference<>(new Tick(0, null, null));

  /** Whether every write that began before there was a timeline has ended or is bound to lose. */
  private volatile boolean coversAllWrites;

  /** Returns a tree's timeline. The first call takes a step for each node. */
  static Timeline of(Trunk trunk) {
    if (!(trunk.versions() instanceof Timeline)) {
      trunk.keepVersions(new Timeline());
    }
    Timeline timeline = (Timeline) trunk.versions();
    if (!timeline.coversAllWrites) {
      for (int level = trunk.root().level; level >= 0; level--) {
        for (Node node = trunk.first(level); node != null; node = node.page().next) {
          renew(node);
        }
      }
      timeline.coversAllWrites = true;
    }
    return timeline;
  }

  /**
   * Whoever reads a new page will see the timeline, and make no box. So a lost CAS does as well as
   * a won one, once the boxes are out.
   */
  private static void renew(Node node) {
    Page page = node.page();
    do {
      if (!page.isWritable()) {
        Helping.finish(node);
      } else {
        node.replace(
            page, page.hasBoxes() ? page.unboxed(page.from, page.to) : page.in(PageState.OPEN));
      }
      page = node.page();
    } while (page.hasBoxes());
  }

  @Override
  protected boolean replace(Node node, Page expected, Page replacement) {
    return Succession.replace(node, expected, replacement);
  }

  /** Its stamp tells older snapshots that it is not theirs. */
  @Override
  protected Node newNode(Trunk trunk, int level, Page page) {
    return new Node(trunk, level, page.prepared(now(), null));
  }

  /** A snapshot may come to hold any page. */
  @Override
  protected boolean mayChangeOldPages() {
    return false;
  }

  @Override
  protected boolean keepsOldPages() {
    for (Tick tick = newest(); tick.era != null; tick = requireNonNull(tick.before)) {
      if (tick.era.isLive()) {
        return true;
      }
    }
    return false;
  }

  Stamp now() {
    return newest().now;
  }

  /** Moves the clock, and has pages of the time before that saved as they are replaced. */
  Era open(SavedPages saved) {
    for (; ; ) {
      Tick last = newest();
      Era own = new Era(saved, last.now.time());
      Era top = own;
      Tick rest = last;
      // Eras of one rank merge as a binary counter carries, and those that are over drop out.
      for (;
          rest.era != null && (rest.era.rank <= top.rank || rest.era.isKnownOver());
          rest = requireNonNull(rest.before)) {
        top = rest.era.isLive() ? new Era(new SavedPages(), rest.era, top) : top;
      }
      if (newest.compareAndSet(last, new Tick(own.last + 1, top, rest))) { // Linearization point.
        top.link();
        return own;
      }
    }
  }

  /** Gives a page, which was current until some time, to the snapshots that show it. */
  void handOver(Node node, Page page, long until) {
    long since = Stamp.timeOf(page);
    Page kept = null;
    for (Tick tick = newest();
        since < until && tick.era != null && tick.era.last >= since;
        tick = requireNonNull(tick.before)) {
      if (!tick.era.isKnownOver()) {
        kept = kept == null ? SavedPages.toKeep(page) : kept;
        tick.era.save(node, kept, since, until);
      }
    }
  }

  @SuppressWarnings("NullAway") // It always holds one.
  private Tick newest() {
    return newest.get();
  }

  /** A time, and a stack of the eras before it, which rise in rank. */
  private static final class Tick {
    final Stamp now;

    /** Both null at the origin. */
    final @Nullable Era era;

    final @Nullable Tick before;

    Tick(long time, @Nullable Era era, @Nullable Tick before) {
      this.now = new Stamp(time);
      this.era = era;
      this.before = before;
    }
  }
}
