package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * One snapshot, or two eras that follow each other, with a table for the pages that all its
 * snapshots show. So a page that thousands show goes into a few tables.
 *
 * <pre>
 *            [0..3]            A page that was current from time 1 to 3 is saved in [1] and [2..3].
 *        [0..1]  [2..3]        Snapshot 1 looks in [1], [0..1] and [0..3].
 *       [0] [1]  [2] [3]
 * </pre>
 *
 * <p>A snapshot holds its table, and a table the one above it. An era holds its own only weakly, so
 * a table goes with the last snapshot that looks in it, closed or not.
 */
final class Era extends WeakReference<SavedPages> {
  /** The times of its first and last snapshot. */
  final long first;

  final long last;

  /** About the logarithm of how many snapshots it has had. */
  final int rank;

  private volatile @Nullable Era earlier;
  private volatile @Nullable Era later;
  private volatile @Nullable Era whole;

  /** Keeps the table until those of its parts do. */
  private volatile @Nullable SavedPages unlinked;

  private volatile boolean isOver;

  Era(SavedPages saved, long time) {
    super(saved);
    first = time;
    last = time;
    rank = 0;
  }

  /** Makes an era of two, which know nothing of it until it is {@link #link linked}. */
  Era(SavedPages saved, Era earlier, Era later) {
    super(saved);
    this.first = earlier.first;
    this.last = later.last;
    this.rank = Math.max(earlier.rank, later.rank) + 1;
    this.earlier = earlier;
    this.later = later;
    this.unlinked = saved;
  }

  /** Has its snapshots look in its table. Any thread may do so, once the era is on the timeline. */
  void link() {
    SavedPages saved = unlinked;
    if (saved != null) {
      adopt(earlier, saved);
      adopt(later, saved);
      unlinked = null;
    }
  }

  private void adopt(@Nullable Era part, SavedPages saved) {
    if (part != null) {
      part.link();
      part.whole = this;
      SavedPages own = part.get();
      if (own != null) {
        own.above = saved;
      }
    }
  }

  /**
   * Tells whether a snapshot may still look in its table. Asking a weak reference keeps its target
   * through a concurrent collection, which {@code isKnownOver} does not.
   */
  boolean isLive() {
    return table() != null;
  }

  boolean isKnownOver() {
    return isOver;
  }

  void end() {
    isOver = true;
    clear();
    earlier = null;
    later = null;
    Era above = whole;
    if (above != null) {
      above.endIfPartsHave();
    }
  }

  private void endIfPartsHave() {
    Era one = earlier;
    Era other = later;
    if (one != null && one.isOver && other != null && other.isOver) {
      end();
    }
  }

  /**
   * Gives a page to the snapshots from one time up to another. The recursion ends with the rank.
   */
  void save(Node node, Page page, long since, long until) {
    if (last < since || first >= until || isOver) {
      return;
    }
    link();
    if (first >= since && last < until) {
      SavedPages saved = table();
      if (saved != null) {
        saved.save(node, page);
      }
      return;
    }
    Era one = earlier;
    Era other = later;
    if (one != null && other != null) {
      one.save(node, page, since, until);
      other.save(node, page, since, until);
    }
  }

  private @Nullable SavedPages table() {
    SavedPages saved = isOver ? null : get();
    if (saved == null && !isOver) {
      end();
    }
    return saved;
  }
}
