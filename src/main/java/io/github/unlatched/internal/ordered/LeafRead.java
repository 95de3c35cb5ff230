package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Run;
import org.jspecify.annotations.Nullable;

/** One read of a leaf, and a slot in or just outside the run that it gave. */
public final class LeafRead {
  public final Holder holder;
  public final Run run;
  public final int slot;

  /** The read of the leaf in which a seek began, if it ended in this one, and this has boxes. */
  private @Nullable LeafRead origin;

  public LeafRead(Holder holder, Run run, int slot) {
    this.holder = holder;
    this.run = run;
    this.slot = slot;
  }

  /** Reads a leaf at the slot that a traversal going up (1) or down (-1) meets first. */
  public static LeafRead entering(Holder holder, int step) {
    Run run = holder.run();
    return new LeafRead(holder, run, run.firstSlot(step));
  }

  public boolean isCurrent() {
    return holder.has(run);
  }

  /** Ends a seek that has read the leaf of its probe: here, or else as {@link #beside} does. */
  public @Nullable LeafRead nearest(int step) {
    LeafRead nearest = isOnEntry() ? this : beside(step);
    if (nearest != null && nearest != this && nearest.run.hasBoxes()) {
      nearest.origin = this;
    }
    return nearest;
  }

  /** Tells whether a seek's entry was the nearest when its value was read, which a box puts off. */
  boolean isStillNearest() {
    return !run.hasBoxes()
        || (isCurrent() && (origin == null || origin.holder.run() == origin.run));
  }

  /** Tells a result of the methods below from one that is too old. */
  public boolean isOnEntry() {
    return slot >= run.from && slot < run.to;
  }

  public LeafRead at(int newSlot) {
    return new LeafRead(holder, run, newSlot);
  }

  /** Moves to a slot; or, if that lies just outside the run, does as {@link #beside}. */
  public @Nullable LeafRead atOrBeside(int newSlot, int step) {
    return newSlot >= run.from && newSlot < run.to ? at(newSlot) : beside(step);
  }

  /**
   * Enters the nearest leaf with entries, going up (1) or down (-1). Returns null if there is none,
   * and a read that is on no entry if this one is too old to tell.
   */
  public @Nullable LeafRead beside(int step) {
    Holder next = holder.beside(run, step);
    if (next == null) {
      return null;
    } else if (next != holder) {
      LeafRead entered = entering(next, step);
      if (holder.adjoins(run, next, entered.run, step)) {
        return entered;
      }
    }
    return at(run.to);
  }

  /**
   * Enters the next leaf going up; or, if this one has changed, enters it anew. Null at the end.
   */
  public @Nullable LeafRead onwards() {
    LeafRead next = beside(1);
    return next == null || next.isOnEntry() ? next : entering(holder.again(), 1);
  }

  /** Moves to an entry with this very key and birth, looking near a slot first; or returns null. */
  @Nullable LeafRead survivor(Object key, int birth, int likelySlot) {
    int found = run.slotOfSurvivor(key, birth, likelySlot);
    return found < 0 ? null : at(found);
  }

  public boolean tryRemove() {
    return holder.tryRemove(run, slot, slot + 1);
  }
}
