package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Box;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the leaves of an ordered store. While its leaf still has the run that it read, the
 * next entry is in the next slot or the leaf beside, and no key is compared. Once the leaf changes,
 * a {@link Relocation} finds its place again.
 */
@SuppressWarnings("unchecked") // Leaves hold keys of K and values of V.
public final class RunCursor<K, V> extends Bookmark<K, V> implements ObjIntConsumer<K> {
  @SuppressWarnings("NullAway") // With no entry, and none passed, it never asks its store.
  private static final RunCursor<?, ?> ENDED = new RunCursor<>(null, Range.ALL, 1, false);

  /** The first slot, in the direction of travel, that is past the run or the range. */
  private short stop;

  /** A caller may step by itself to any slot before this one, while the leaf has the run. */
  short quickStop;

  /** The run's own, or a copy if a poll may clear them. */
  private Object @Nullable [] steadyCells;

  /**
   * For its iterator: the key before the cursor's slot, if that was returned and may be removed.
   */
  @Nullable K passed;

  /** For its iterator too: the map to remove through, or null for the store. */
  @Nullable Map<K, V> subclass;

  /** False if it will not be advanced, or its store never changes. */
  private final boolean mayRelocate;

  private boolean isKnownReflexive;

  RunCursor(OrderedStore<K, V> store, Range range, int step, boolean mayRelocate) {
    super(store, range, step);
    this.mayRelocate = mayRelocate;
  }

  /** Opens on the slots from one up to a stop, in a store's only run, which shares no arrays. */
  public RunCursor(
      OrderedStore<K, V> store, Range range, int step, Holder holder, Run run, int slot, int stop) {
    this(store, range, step, true);
    this.holder = holder;
    this.run = run;
    this.steadyCells = run.cells;
    this.slot = slot;
    this.stop = (short) stop;
    this.quickStop = (short) stop;
    standOn((K) run.steadyKey(slot), (V) present(run.value(slot)));
  }

  /** Returns the cursor of an empty range. It is shared, so nothing may be stored in it. */
  public static <K, V> RunCursor<K, V> ended() {
    return (RunCursor<K, V>) ENDED;
  }

  void moveToFirst() {
    Holder first = step > 0 && range.low == Edge.BOTTOM ? store.firstLeaf() : null;
    Run entries = first == null ? null : first.run();
    boolean isOpen =
        first != null
            && entries != null
            && entries.size() > 0
            && tryEnter(first, entries, entries.from, null);
    while (!isOpen) {
      LeafRead start = store.seekStart(range, step);
      isOpen = tryEnter(start) && (start == null || start.isStillNearest());
    }
  }

  /** Advances from the key and slot to which a caller has stepped by itself. */
  @Override
  public void accept(K key, int newSlot) {
    int oldSlot = slot;
    slot = newSlot;
    try {
      if (!holder.has(run) || !tryStep()) {
        catchUp(key, newSlot);
        relocate(false);
      }
    } catch (Throwable failure) {
      slot = oldSlot; // It tells the iterator which key it returned last.
      throw failure;
    }
    passed = key;
  }

  @Override
  public void advance() {
    if (!holder.has(run) || !tryStep()) {
      relocate(false);
    }
  }

  @Override
  public void refresh() {
    if (isLikeTheJdksWhole() && hasEntry()) {
      if (!holder.has(run)) {
        relocate(true);
      } else if (run.hasBoxes()) {
        readValue(slot);
      }
    }
  }

  /**
   * Reads the value anew, in a run with boxes, for the slot to which it or its caller has stepped.
   */
  void readValue(int ownSlot) {
    standOn(key(), (V) present(Box.valueOf(present(steadyCells)[2 * ownSlot + 1])));
  }

  /** Returns the run's cells in a form that never changes, or null at the end. */
  Object @Nullable [] steadyCells() {
    return hasEntry() ? steadyCells : null;
  }

  /** Catches up with a caller that has stepped by itself, and that needs no value. */
  void catchUp(K key, int newSlot) {
    slot = newSlot;
    standOn(key, value());
  }

  @Override
  public void forEachRemaining(BiConsumer<? super K, ? super V> action) {
    while (hasEntry()) {
      Holder visitedHolder = holder;
      Run visited = run;
      int visitedSlot;
      K key;
      if (slot + step == quickStop || !holder.has(run)) {
        visitedSlot = slot;
        key = key();
        V value = value();
        advance();
        action.accept(key, value);
      } else {
        key = visitQuickly(action);
        visitedSlot = slot - step;
      }
      if (key != null && isLikeTheJdksWhole() && !stillFollows(visitedHolder, visited)) {
        lookAgain(visitedHolder, visited, visitedSlot, key);
      } else if (run.hasBoxes()) {
        refresh();
      }
    }
  }

  @Override
  public boolean tryUpdatePassed(K key, @Nullable V seen, @Nullable V value) {
    if (value == null && !isReflexive(key)) {
      return false;
    }
    for (; ; ) {
      LeafRead passed = findPassed(key);
      if (passed == null || (seen != null && passed.run.value(passed.slot) != seen)) {
        return false;
      }
      Box box = passed.run.box(passed.slot);
      if (value == null
          ? passed.tryRemove()
          : (box != null && box.tryReplace(seen, value))
              || passed.holder.tryReplace(passed.run, passed.slot, value)) {
        return true;
      } else if (box == null) { // Otherwise the try has only taken the box out.
        return false;
      }
    }
  }

  /** Removes the entry on which the cursor opened, unless its leaf has changed. */
  boolean tryPoll() {
    return (step < 0 && range.high == Edge.TOP)
        ? holder.tryRemoveLast(run, slot)
        : holder.tryRemove(run, slot, slot + 1);
  }

  /** Tells whether the key cannot have left and been changed since it was read. */
  boolean isConfirmed() {
    return holder.confirms(run);
  }

  /** Going up, moves past the rest of the run and returns how many that was. */
  int skipRun() {
    int first = slot;
    tryStandOn(stop - 1);
    int length = slot + 1 - first;
    advance();
    return length;
  }

  /** Going up, tries to remove the rest of the run. Returns true if that ended the range. */
  boolean removeRun() {
    boolean isLast = stop != run.to || holder.beside(run, 1) == null;
    return holder.tryRemove(run, slot, stop) && isLast;
  }

  /** Moves to the first entry past (or at) the place. */
  private void relocate(boolean inclusive) {
    boolean hasMoved = false;
    while (!hasMoved) {
      hasMoved = tryEnter(new Relocation(this, inclusive).tryFind());
    }
  }

  /** Moves on from a run that is current. Returns false if a leaf has changed meanwhile. */
  private boolean tryStep() {
    if (slot + step != stop) {
      // A key may have been put just past the leaf, so at its last entry the run ahead is checked.
      if (slot + step == quickStop && !holder.leadsTo(run, step, nearby(step, 0))) {
        return tryEnter(holder, run, slot + step, null);
      }
      quickStop = slot + step == quickStop ? stop : quickStop;
      return tryStandOn(slot + step);
    }
    Holder next = stop == run.slotAfter(step) ? holder.beside(run, step) : null;
    if (next == null) {
      finish();
      return true;
    }
    Run entries = next.run();
    return next != holder
        && holder.adjoins(run, next, entries, step)
        && tryEnter(next, entries, entries.firstSlot(step), run);
  }

  private boolean tryEnter(@Nullable LeafRead place) {
    if (place == null) {
      finish();
      return true;
    }
    return place.isOnEntry() && tryEnter(place.holder, place.run, place.slot, null);
  }

  /**
   * Stands on a slot, or ends if the range does. Returns false if a leaf has changed. In that case,
   * and if the comparator throws, the old place stays whole.
   *
   * @param left the run that the cursor has just walked out of, if it has
   */
  private boolean tryEnter(Holder newHolder, Run newRun, int newSlot, @Nullable Run left) {
    Object key = newRun.key(newSlot);
    Object value = newRun.value(newSlot);
    Object[] cells = mayRelocate && newRun.isDraining() ? newRun.cells.clone() : newRun.cells;
    int newStop = stopIn(newHolder, newRun, newSlot);
    if (key == null || value == null || !newHolder.confirms(newRun)) {
      return false;
    } else if ((newStop - newSlot) * step <= 0) {
      finish();
      return true;
    }
    boolean remembers = mayRelocate && !newRun.hasFixedKeys();
    boolean goesOn = newStop == newRun.slotAfter(step);
    // At the start of the range, and at its end, no key further out could be met or missed.
    int behind = run != null ? REACH - (newSlot - newRun.firstSlot(step)) * step : 0;
    if (remembers && !tryRemember(newHolder, newRun, left, behind, goesOn ? REACH : 0)) {
      return false;
    }
    holder = newHolder;
    run = newRun;
    steadyCells = cells;
    stop = (short) newStop;
    boolean pausesAtLast = remembers && nearby(step, 0) != null && newSlot + step != newStop;
    quickStop = (short) (pausesAtLast ? newStop - step : newStop);
    slot = newSlot;
    standOn((K) key, (V) value);
    return true;
  }

  private int stopIn(Holder newHolder, Run newRun, int newSlot) {
    Object end = step > 0 ? range.high : range.low;
    if (end instanceof Edge) {
      return newRun.slotAfter(step);
    }
    try {
      int found = newHolder.searchFromAfar(newRun, newSlot, end, store.comparator(), step);
      return Run.nearest(found, !(step > 0 ? range.includesHigh : range.includesLow), step);
    } catch (RuntimeException keyFailed) {
      if (newHolder.confirms(newRun)) {
        throw keyFailed;
      }
      return newSlot; // The key may have left and been spoiled, and the caller will try again.
    }
  }

  /** Returns false, and stays where it is, if that slot has been cleared. */
  private boolean tryStandOn(int newSlot) {
    Object key = run.key(newSlot);
    Object value = run.value(newSlot);
    if (key == null || value == null) {
      return false;
    }
    slot = newSlot;
    standOn((K) key, (V) value);
    return true;
  }

  /** Keeps the entry in registers for as long as steps are quick. Returns the last key visited. */
  private @Nullable K visitQuickly(BiConsumer<? super K, ? super V> action) {
    K visited = null;
    K key = key();
    V value = value();
    boolean readsAgain = run.hasBoxes() && isLikeTheJdksWhole();
    try {
      for (int next = slot + step; next != quickStop; next += step) {
        V visitedValue = readsAgain ? (V) run.value(slot) : value;
        Object nextKey = run.key(next);
        Object nextValue = run.value(next);
        if (visitedValue == null || nextKey == null || nextValue == null || !holder.has(run)) {
          break;
        }
        visited = key;
        key = (K) nextKey;
        value = (V) nextValue;
        slot = next;
        action.accept(visited, visitedValue);
      }
    } finally {
      standOn(key, value);
    }
    return visited;
  }

  /**
   * Going up a whole collection, the JDK's map looks for the next entry only after the action, so a
   * change just ahead shows.
   */
  private boolean isLikeTheJdksWhole() {
    return step > 0 && range.isAll();
  }

  /** Tells whether a step from an entry of a run would still lead here. */
  private boolean stillFollows(Holder visitedHolder, Run visited) {
    return visitedHolder.has(visited)
        && ((hasEntry() && run == visited)
            || visitedHolder.leadsTo(visited, 1, hasEntry() ? run : null));
  }

  /**
   * Steps anew from the entry that was visited, which lies between its old leaf and the cursor. If
   * the action has removed it, the JDK's map goes on to the entry that followed it before.
   */
  private void lookAgain(Holder visitedHolder, Run visited, int visitedSlot, K key) {
    for (; ; ) {
      refresh();
      LeafRead leaf = LeafRead.entering(visitedHolder.again(), 1);
      int birth = visited.birth(visitedSlot);
      LeafRead found = leaf.survivor(key, birth, leaf.slot + visitedSlot - visited.from);
      while (found == null && (!hasEntry() || holder.has(run))) {
        leaf = hasEntry() && leaf.run == run ? null : leaf.onwards();
        if (leaf == null) {
          return;
        }
        found = leaf.survivor(key, birth, leaf.slot);
      }
      if (found != null
          && ((hasEntry() && found.run == run && found.slot + 1 == slot)
              || tryEnter(found.atOrBeside(found.slot + 1, 1)))) {
        return;
      }
    }
  }

  /** Looks where the last step came from first, since an unruly order can hold one key twice. */
  private @Nullable LeafRead findPassed(K key) {
    LeafRead here = LeafRead.entering(holder.has(run) ? holder : holder.again(), step);
    boolean hasJustEntered = hasEntry() && slot == run.firstSlot(step);
    int found = here.run.slotOf(key, hasEntry() ? slot - step : slot);
    LeafRead before = found < 0 || hasJustEntered ? here.beside(-step) : null;
    int earlier = before == null ? -1 : before.run.slotOf(key, before.slot);
    return before != null && earlier >= 0 ? before.at(earlier) : found >= 0 ? here.at(found) : null;
  }

  /** Any other order can hold one key many times over, and the JDK's loops remove nothing then. */
  private boolean isReflexive(K key) {
    isKnownReflexive = isKnownReflexive || Order.compare(store.comparator(), key, key) == 0;
    return isKnownReflexive;
  }
}
