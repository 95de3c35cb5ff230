package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Run;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Where an ordered store keeps one run: a leaf, and the way from it to the others. Finding that way
 * compares no keys, so a traversal that is built on it ends, and misses nothing, whatever the order
 * does.
 */
public abstract class Holder {
  /**
   * What the leaf has now, if it is this one reference; or else null. It is here so that a step of
   * an iterator needs no virtual call, whatever other stores the JVM has seen.
   */
  protected volatile @Nullable Object content;

  /** Returns a run that the leaf has had since this holder was found. */
  public abstract Run run();

  /**
   * Tells whether the leaf still has a run. If so, nothing that was read from it before had been
   * cleared, and none of its keys had been removed and changed.
   */
  public final boolean has(Run run) {
    VarHandle.acquireFence(); // Keeps those reads before the check.
    return content == run || hasElsewhere(run);
  }

  /** The same, but with no check of a run in which nothing can change even once it is replaced. */
  public final boolean confirms(Run run) {
    return run.isSteady() || has(run);
  }

  /** Answers {@link #has} for a leaf that is not its {@link #content}. */
  protected abstract boolean hasElsewhere(Run run);

  /**
   * Returns the nearest leaf with entries, going up (1) or down (-1). That is null if there is
   * none, and this very holder if its run is too old to tell.
   */
  public abstract @Nullable Holder beside(Run run, int step);

  /** Tells whether a run, read from the leaf that {@link #beside} gave, is next to this one's. */
  public boolean adjoins(Run run, Holder other, Run othersRun, int step) {
    return true;
  }

  /** Tells whether the nearest leaf with entries has a given run; or, given null, there is none. */
  final boolean leadsTo(Run run, int step, @Nullable Run expected) {
    Holder next = beside(run, step);
    return next != this && (next == null ? null : next.run()) == expected;
  }

  /** Returns the first leaf, perhaps an empty one, that may now hold any of this one's range. */
  public abstract Holder again();

  /**
   * Removes the slots from {@code start} to {@code end - 1}, unless the leaf has changed. If one of
   * them has a box, it only takes that out.
   */
  public abstract boolean tryRemove(Run run, int start, int end);

  /** Removes the slot that was the store's last, unless the leaf has changed. */
  protected boolean tryRemoveLast(Run run, int slot) {
    return tryRemove(run, slot, slot + 1);
  }

  /** Gives a slot another value, likewise. */
  public abstract boolean tryReplace(Run run, int slot, Object value);

  /** Searches from a slot on for the far end of a range. That is often at once, or beyond. */
  protected int searchFromAfar(
      Run run, int slot, Object probe, @Nullable Comparator<?> order, int step) {
    if (run.scheme != null && !run.scheme.isGuess) {
      return run.search(probe, order);
    } else if (run.isPast(probe, order, step)) {
      return step > 0 ? ~run.to : ~run.from;
    }
    int found = run.searchKeys(probe, order, slot, slot + 1);
    if (found != ~(step > 0 ? slot + 1 : slot)) {
      return found;
    }
    return step > 0
        ? run.searchKeys(probe, order, slot + 1, run.to)
        : run.searchKeys(probe, order, run.from, slot);
  }
}
