package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.tree.Helping;
import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.PageState;
import io.github.unlatched.internal.tree.Trunk;
import io.github.unlatched.internal.tree.Versions;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The clock of a tree that has had a snapshot, and the snapshots that are open. Only the opening of
 * one moves the clock, and it shows the pages whose stamps are not later than its time.
 */
final class Timeline extends Versions {
  private static final int FEW = 8;

  /** The head of a list that grows only there, so a race in unlinking can lose no open one. */
  private final AtomicReference<Opening> newest = new AtomicReference<>(new Opening(null, null));

  /** Whether every write that began before there was a timeline has ended or is bound to lose. */
  private volatile boolean coversAllWrites;

  // These only say when to prune, so races on them are harmless.
  private long nextPruning = FEW;
  private long suspiciousLength = FEW;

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
    for (Opening opening = newest(); opening != null; opening = opening.olderOpen()) {
      if (!opening.isClosed && opening.pages() != null) {
        return true;
      }
    }
    return false;
  }

  Stamp now() {
    return newest().following;
  }

  /** Moves the clock, and has pages of the time before that saved as they are replaced. */
  Opening open(SavedPages saved) {
    for (; ; ) {
      Opening last = newest();
      if (last.time >= nextPruning) {
        prune(last);
      }
      Opening opening = new Opening(saved, last);
      if (newest.compareAndSet(last, opening)) { // Linearization point.
        return opening;
      }
    }
  }

  /** Gives a page, which was current until some time, to the snapshots that show it. */
  void handOver(Node node, Page page, long until) {
    long since = Stamp.timeOf(page);
    Opening opening = since == until ? null : newest();
    for (; opening != null && opening.time >= since; opening = opening.olderOpen()) {
      SavedPages saved = opening.time < until ? opening.pages() : null;
      if (saved != null) {
        saved.save(node, page);
      }
    }
  }

  /**
   * Unlinks the closed, in amortized constant time. Asking a weak reference keeps its target
   * through a concurrent collection, so it looks for dropped ones only when the list has doubled.
   */
  private void prune(Opening last) {
    long length = 0;
    for (Opening opening = last; opening != null; opening = opening.olderOpen()) {
      length++;
    }
    if (length > suspiciousLength) {
      length = 0;
      for (Opening opening = last; opening != null; opening = opening.olderOpen()) {
        length += opening.pages() == null ? 0 : 1;
      }
      suspiciousLength = 2 * length + FEW;
    }
    nextPruning = last.time + length + FEW;
  }

  @SuppressWarnings("NullAway") // It always holds one.
  private Opening newest() {
    return newest.get();
  }

  /** A tick of the clock. It holds its snapshot weakly, so one that is dropped is freed. */
  static final class Opening extends WeakReference<SavedPages> {
    final long time;
    private final Stamp following;
    private volatile @Nullable Opening older;
    private volatile boolean isClosed;

    private Opening(@Nullable SavedPages saved, @Nullable Opening last) {
      super(saved);
      time = last == null ? -1 : last.following.time;
      following = new Stamp(time + 1);
      older = last == null || !last.isClosed ? last : last.olderOpen();
    }

    void close() {
      isClosed = true;
      clear();
    }

    private @Nullable SavedPages pages() {
      SavedPages saved = get();
      if (saved == null && !isClosed) {
        isClosed = true;
      }
      return saved;
    }

    private @Nullable Opening olderOpen() {
      Opening next = older;
      Opening open = next;
      while (open != null && open.isClosed) {
        open = open.older;
      }
      if (open != next) {
        older = open;
      }
      return open;
    }
  }
}
