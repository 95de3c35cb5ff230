package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Departures;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Run;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One thread's read of a leaf of an ordered store, and a slot in it. Nothing here compares keys, so
 * a traversal that is built on it ends, and misses nothing, whatever the order does.
 */
public abstract class Leaf {
  public final Run run;

  /** Where the search or step that made this read has arrived. */
  public int slot;

  /** The next read in the direction of travel, if a {@link Bookmark} holds one. */
  @Nullable Leaf onward;

  private Departures.@Nullable Point watchedSince;

  /** A copy of a shared run's cells, since a removal clears those. Null until it is watched. */
  private Object @Nullable [] keptCells;

  protected Leaf(Run run) {
    this.run = run;
  }

  /** Tells whether the leaf still has this run. */
  public abstract boolean isCurrent();

  /** Tells whether a traversal must be ready for these keys to be removed and changed. */
  protected boolean mayLoseKeys() {
    return !run.hasFixedKeys();
  }

  /**
   * Reads the nearest leaf with entries, going up (1) or down (-1), at its nearest slot. Returns
   * null if there is none, and this very read if it is too old to tell.
   */
  public abstract @Nullable Leaf beside(int step);

  /** Tells whether {@link #beside} would give the same run as it once did. */
  protected boolean isStillBeside(Leaf neighbour, int step) {
    Leaf now = beside(step);
    return now != null && now != this && now.run == neighbour.run;
  }

  /** Reads the first leaf, perhaps an empty one, that may now hold any of this read's range. */
  public abstract Leaf again();

  /** Removes the slots from {@code start} to {@code end - 1}, unless the leaf has changed. */
  public abstract boolean tryRemove(int start, int end);

  /** Gives a slot another value, unless the leaf has changed. */
  public abstract boolean tryReplace(int oldSlot, Object value);

  /** Removes this slot, which was the store's last, unless the leaf has changed. */
  protected boolean tryRemoveLast() {
    return tryRemove(slot, slot + 1);
  }

  /** Searches from this slot on for the far end of a range. That is often at once, or beyond. */
  protected int searchFromAfar(Object probe, @Nullable Comparator<?> order, int step) {
    if (run.scheme != null || probe instanceof Edge) {
      return run.search(probe, order);
    }
    int found = run.searchKeys(probe, order, slot, slot + 1);
    if (found != ~(step > 0 ? slot + 1 : slot) || slot == run.firstSlot(-step)) {
      return found;
    } else if (run.isPast(probe, order, step)) {
      return step > 0 ? ~run.to : ~run.from;
    }
    return step > 0
        ? run.searchKeys(probe, order, slot + 1, run.to)
        : run.searchKeys(probe, order, run.from, slot);
  }

  /** A second call keeps the first moment, or it would forget the removals in between. */
  final void watch() {
    if (watchedSince == null) {
      keptCells = run.isShared ? run.cells.clone() : null;
      watchedSince = run.watch();
    }
  }

  /** Returns the key that a slot had at {@link #watch}, or null if it had been cleared. */
  final @Nullable Object witness(int oldSlot) {
    return keptCells == null ? run.key(oldSlot) : keptCells[oldSlot << run.shift];
  }

  /** Tells whether a key is known to have been removed since {@link #watch}. */
  final boolean hasLost(Object key) {
    return watchedSince != null && watchedSince.isFollowedBy(key);
  }

  /** Tells whether the log has had every removal from {@link #watch} up to a later run. */
  final boolean isLoggedUpTo(Run later) {
    return watchedSince != null && watchedSince.reaches(later);
  }

  /** Returns the slot of a key of this run in a later one, or -1 unless it is surely unchanged. */
  final int follow(Object key, int oldSlot, Run later) {
    boolean isUnchanged = run.hasFixedKeys() || (!hasLost(key) && isLoggedUpTo(later));
    return isUnchanged ? later.slotOf(key, later.from + oldSlot - run.from) : -1;
  }

  public final Leaf at(int newSlot) {
    slot = newSlot;
    return this;
  }

  /** Moves to the slot that a traversal meets first. */
  public final Leaf enteredBy(int step) {
    return at(step > 0 ? run.from : run.to - 1);
  }

  /** Moves to a slot; or, if that lies just outside the run, does as {@link #beside}. */
  public final @Nullable Leaf atOrBeside(int newSlot, int step) {
    return at(newSlot).isOnEntry() ? this : beside(step);
  }

  /** Tells a result of {@link #atOrBeside} from one that is too old. */
  public final boolean isOnEntry() {
    return slot >= run.from && slot < run.to;
  }
}
