package io.github.unlatched.internal;

import java.util.Comparator;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over leaves that hold {@link Run}s. While its leaf still has the run it read, the next
 * entry is the next slot; once that changes, it searches again from its key.
 */
public abstract class RunCursor<K, V> extends Cursor<K, V> {
  protected final Range range;

  /** 1 going up, -1 going down. */
  protected final int step;

  private final OrderedStore<K, V> store;
  private final @Nullable Comparator<?> order;
  private Run run;
  private int slot;

  /** The first slot, in the direction of travel, that is past the run or the range. */
  private int stop;

  @SuppressWarnings("NullAway.Init") // A seek sets the position whenever it finds an entry.
  protected RunCursor(OrderedStore<K, V> store, Range range, boolean descending) {
    this.store = store;
    this.order = store.comparator();
    this.range = range;
    this.step = descending ? -1 : 1;
  }

  /** Moves to the first entry past (or at) a probe, in the direction of travel. Linearizable. */
  protected abstract void seek(Object probe, boolean inclusive);

  /** Tells whether the leaf still has the run that was last entered. */
  protected abstract boolean isCurrent();

  /** Removes the slots from {@code start} to {@code end - 1}, unless the leaf has changed. */
  protected abstract boolean tryRemove(int start, int end);

  /** Moves to the first entry of the range. */
  public final RunCursor<K, V> open() {
    if (step > 0) {
      seek(range.low, range.includesLow);
    } else {
      seek(range.high, range.includesHigh);
    }
    return this;
  }

  @Override
  public final void advance() {
    int following = slot + step;
    if (following == stop || !isCurrent() || !read(following)) {
      leaveRun();
    }
  }

  /**
   * Going up a whole collection, the JDK's map looks for the next entry only after the action, so a
   * change just ahead shows. This does the same unless the action has moved its own key.
   */
  @Override
  public final void forEachRemaining(BiConsumer<? super K, ? super V> action) {
    if (step < 0 || !range.isAll()) {
      super.forEachRemaining(action);
      return;
    }
    K settled = null;
    while (hasEntry()) {
      K key = key();
      V value = value();
      Run visited = run;
      advance();
      action.accept(key, value);
      if (hasEntry() && run == visited && isCurrent()) {
        settled = key;
      } else if (isStillBetween(settled, key)) {
        settled = key;
        seek(key, false);
      } else if (hasEntry()) {
        seek(key(), true);
      }
    }
  }

  /** Tells whether a key is in the collection, above an earlier one and below the cursor. */
  private boolean isStillBetween(@Nullable K earlier, K key) {
    try {
      return (earlier == null || Order.compare(order, earlier, key) < 0)
          && (!hasEntry() || Order.compare(order, key, key()) < 0)
          && store.get(key) != null;
    } catch (RuntimeException removedAndChanged) {
      return false;
    }
  }

  /** Moves on by a search. An algorithm may know a shorter way. */
  protected void leaveRun() {
    seek(key(), false);
  }

  /** Removes the entry on which the cursor opened, unless its leaf has changed. */
  protected boolean tryPoll() {
    return tryRemove(slot, slot + 1);
  }

  protected final int slot() {
    return slot;
  }

  /** Stands on a slot, or ends if the range does. Returns false if the run is stale. */
  protected final boolean enter(Run newRun, int first) {
    int found = newRun.searchFromAfar(step > 0 ? range.high : range.low, order);
    if (found == Run.STALE) {
      return false;
    }
    int newStop =
        step > 0
            ? Run.ceiling(found, !range.includesHigh)
            : Run.ceiling(found, range.includesLow) - 1;
    if ((newStop - first) * step <= 0) {
      finish();
      return true;
    }
    run = newRun;
    stop = newStop;
    return read(first);
  }

  /** Going up, moves past the rest of the run and returns how many that was. */
  final int skipRun() {
    int length = stop - slot;
    if (!read(stop - 1)) {
      length = 1;
    }
    leaveRun();
    return length;
  }

  /**
   * Going up, removes the rest of the run and moves past it; or, if the leaf has changed, reads it
   * again.
   */
  final void removeRun() {
    Object first = key();
    int start = slot;
    if (read(stop - 1) && tryRemove(start, stop)) {
      seek(key(), false);
    } else {
      seek(first, true);
    }
  }

  /** Stands on a slot of the run. Returns false, and keeps its entry, if that was cleared. */
  @SuppressWarnings("unchecked") // Leaves hold keys of K and values of V.
  private boolean read(int newSlot) {
    Object key = run.keys[newSlot];
    Object value = run.value(newSlot);
    if (key == null || value == null) {
      return false;
    }
    slot = newSlot;
    standOn((K) key, (V) value);
    return true;
  }
}
