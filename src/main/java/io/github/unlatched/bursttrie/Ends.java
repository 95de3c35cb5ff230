package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Where the first and the last leaf with entries were found, so that the next call need not walk
 * there. A key can get in front of such a leaf only by an <em>opening</em>: a fork, or an insertion
 * into an empty leaf. Those are counted, and a place is trusted while the count stands still.
 *
 * <p>A step of 1 means the low end, from which a traversal goes up, and -1 the high end.
 */
final class Ends {
  private static final VarHandle LOW = Handles.field(MethodHandles.lookup(), "low", Place.class);
  private static final VarHandle HIGH = Handles.field(MethodHandles.lookup(), "high", Place.class);
  private static final VarHandle OPENINGS =
      Handles.field(MethodHandles.lookup(), "openings", long.class);

  /** The bits of the count below this one are the openings that are under way. */
  private static final long FINISHED = 1 << 24;

  private final Index head;
  private volatile @Nullable Place low;
  private volatile @Nullable Place high;
  private volatile long openings;

  Ends(Index head) {
    this.head = head;
  }

  /** Does the CAS of an opening. While it is stalled, others find the ends the long way. */
  boolean open(Path path, Object replacement) {
    count(1);
    try {
      return path.reshape(replacement);
    } finally {
      count(FINISHED - 1);
    }
  }

  /** Returns the leaf that was at an end when it was read, if one read finds it; or else null. */
  @Nullable Run leafAtHand(int step) {
    Place place = placeAt(step);
    Object raw = place == null ? head.read(0) : place.node.read(place.slot);
    return raw instanceof Run
            && ((Run) raw).size() > 0
            && (place == null || place.stamp == openings)
        ? (Run) raw
        : null;
  }

  /** The same, going on past empty leaves. Null if there is no entry, or a race is in the way. */
  @Nullable Path tryFind(int step) {
    Place old = placeAt(step);
    long stamp = openings;
    Path start =
        old != null && old.stamp == stamp
            ? new Path(old.node, old.slot, old.parent, null)
            : new Path(head, 0, null, null);
    Path read = start;
    int leastDepth = start.node.depth;
    while (read != null && !read.isFrozen && !read.hasEntries()) {
      read = read.nextAlone(step);
      leastDepth = Math.min(leastDepth, read == null ? 0 : read.node.depth);
    }
    // Without an opening, the leaves that were passed were still empty at the last read.
    if (read == null || read.isFrozen || stamp % FINISHED != 0 || openings != stamp) {
      return null;
    } else if (read != start || (old != null && old.stamp != stamp)) {
      remember(step, old, new Place(read, stamp), read, leastDepth);
    }
    return read;
  }

  /**
   * Lets go of a node that has been frozen, since it would keep keys that are removed later. A
   * place in that very node moves up to its parent.
   */
  void forget(Index frozen) {
    for (int step = -1; step <= 1; step += 2) {
      Place place = placeAt(step);
      if (place != null && place.node.depth >= frozen.depth) {
        Path parent = place.node == frozen ? place.parent : null;
        if (parent == null || !replace(step, place, new Place(parent, place.stamp))) {
          drop(step);
        }
      }
    }
  }

  void forgetAll() {
    drop(1);
    drop(-1);
  }

  /** This writes and then looks for a freeze, and a rebuild does the reverse, so one sees both. */
  private void remember(int step, @Nullable Place old, Place place, Path read, int leastDepth) {
    if (replace(step, old, place)) {
      for (Path way = read; way != null && way.node.depth >= leastDepth; way = way.parent) {
        if (way.isFrozenNow()) {
          drop(step);
          return;
        }
      }
    }
  }

  private void count(long change) {
    OPENINGS.getAndAdd(this, change);
  }

  private @Nullable Place placeAt(int step) {
    return step > 0 ? low : high;
  }

  private boolean replace(int step, @Nullable Place expected, Place place) {
    return step > 0
        ? LOW.compareAndSet(this, expected, place)
        : HIGH.compareAndSet(this, expected, place);
  }

  private void drop(int step) {
    if (step > 0) {
      low = null;
    } else {
      high = null;
    }
  }

  /** A slot with no key beyond it, and the way there. Unlike a path, it holds no leaf. */
  private static final class Place {
    final Index node;
    final int slot;
    final @Nullable Path parent;
    final long stamp;

    Place(Path path, long stamp) {
      this.node = path.node;
      this.slot = path.slot;
      this.parent = path.parent;
      this.stamp = stamp;
    }
  }
}
