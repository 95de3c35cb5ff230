package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.store.Cursor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the leaves of an ordered store. While its leaf still has the run that it read, the
 * next entry is in the next slot or the leaf beside, and no key is compared. Once the leaf changes,
 * it finds its place again.
 */
public final class RunCursor<K, V> extends Cursor<K, V> {
  private static final int MAX_OLD_PASSED = 64;

  final OrderedStore<K, V> store;
  private final Range range;

  /** 1 going up, -1 going down. */
  final int step;

  private Bookmark mark;
  private int slot;

  /** False while the cursor may be for one entry only, and so needs no witnesses. */
  private boolean isTraversal;

  private boolean isKnownReflexive;

  /** Keys that have been passed, and that a {@link Relocation} found ahead; null if none. */
  private @Nullable List<Object> passed;

  @SuppressWarnings("NullAway.Init") // There is a bookmark whenever there is an entry.
  RunCursor(OrderedStore<K, V> store, Range range, boolean descending) {
    this.store = store;
    this.range = range;
    this.step = descending ? -1 : 1;
  }

  /** Moves to the first entry of the range. */
  RunCursor<K, V> open() {
    Object start = step > 0 ? range.low : range.high;
    boolean inclusive = step > 0 ? range.includesLow : range.includesHigh;
    boolean isOpen = false;
    while (!isOpen) {
      isOpen = tryEnter(store.seek(start, inclusive, step));
    }
    return this;
  }

  /** Returns the read of the leaf that the cursor is in. */
  public Leaf leaf() {
    return mark.leaf;
  }

  @Override
  public void startTraversal() {
    if (!isTraversal) {
      isTraversal = true;
      if (hasEntry() && mark.leaf.mayLoseKeys() && !mark.tryWatch(step)) {
        open();
      }
    }
  }

  @Override
  public void advance() {
    Bookmark here = mark;
    int following = slot + step;
    if (following == here.stop || !here.leaf.isCurrent() || !read(here.leaf.run, following)) {
      moveOn();
    } else if (following + step == here.stop && here.isOutdated(step)) {
      Leaf fresh = here.leaf.again();
      if (fresh.run == here.leaf.run) {
        tryEnter(fresh.at(following)); // Failing that, the old witnesses serve.
      }
    }
    while (hasEntry() && wasPassed(key())) {
      moveOn();
    }
  }

  /**
   * Returns the slot up to which a caller may step by itself, for as long as the leaf is current.
   */
  int lastQuickSlot() {
    return !hasEntry() || passed != null || slot + step == mark.stop
        ? slot
        : mark.lastQuickSlot(step);
  }

  int slot() {
    return slot;
  }

  /** Advances from the key and slot to which a caller has stepped by itself. */
  void advanceFrom(K key, int newSlot) {
    if (!tryHop(newSlot)) {
      slot = newSlot;
      standOn(key, value());
      advance();
    }
  }

  /** The usual end of a run, which needs neither a search nor witnesses. */
  private boolean tryHop(int from) {
    Leaf leaf = mark.leaf;
    boolean isOpen = (step > 0 ? range.high : range.low) instanceof Edge;
    if (!isOpen || from + step != mark.stop || leaf.mayLoseKeys() || passed != null) {
      return false;
    }
    Leaf next = leaf.beside(step);
    if (next == null || next == leaf || next.mayLoseKeys()) {
      return false;
    }
    Bookmark entered = new Bookmark(next, next.run.slotAfter(step));
    if (!read(next.run, next.slot)) {
      return false;
    }
    mark = entered;
    return true;
  }

  @Override
  public boolean tryUpdatePassed(K key, @Nullable V seen, @Nullable V value) {
    if (value == null && !isReflexive(key)) {
      return false;
    }
    Leaf now = mark.leaf.isCurrent() ? mark.leaf : mark.leaf.again();
    boolean isInLeafBefore = hasEntry() && slot == mark.leaf.run.firstSlot(step);
    int found = isInLeafBefore ? -1 : now.run.slotOf(key, hasEntry() ? slot - step : slot);
    if (found < 0) {
      Leaf before = now.beside(-step);
      found = before == null ? -1 : before.run.slotOf(key, before.run.firstSlot(-step));
      now = before == null || found < 0 ? now : before;
      found = found < 0 ? now.run.slotOf(key, slot) : found;
    }
    if (found < 0 || (seen != null && now.run.value(found) != seen)) {
      return false;
    }
    return value == null ? now.tryRemove(found, found + 1) : now.tryReplace(found, value);
  }

  /** Any other order can hold one key many times over, and the JDK's loops remove nothing then. */
  private boolean isReflexive(K key) {
    isKnownReflexive =
        isKnownReflexive
            || mark.leaf.run.hasFixedKeys()
            || Order.compare(store.comparator(), key, key) == 0;
    return isKnownReflexive;
  }

  @Override
  public void refresh() {
    if (isLikeTheJdksWhole() && hasEntry() && !mark.leaf.isCurrent()) {
      relocate(mark, slot, key(), true);
      if (hasEntry() && wasPassed(key())) {
        advance();
      }
    }
  }

  /**
   * Going up a whole collection, the JDK's map looks for the next entry only after the action, so a
   * change just ahead shows. If the action removed its own key, that leads on to the entry that
   * followed it before.
   */
  @Override
  public void forEachRemaining(BiConsumer<? super K, ? super V> action) {
    startTraversal();
    while (hasEntry()) {
      visitQuickly(action);
      if (hasEntry()) {
        visit(action);
      }
    }
  }

  @SuppressWarnings("unchecked") // Leaves hold keys of K and values of V.
  private void visitQuickly(BiConsumer<? super K, ? super V> action) {
    Leaf leaf = mark.leaf;
    K previous = null;
    K key = key();
    V value = value();
    int at = slot;
    for (int last = lastQuickSlot(); at != last; at += step) {
      Object nextKey = leaf.run.key(at + step);
      Object nextValue = leaf.run.value(at + step);
      if (nextKey == null || nextValue == null || !leaf.isCurrent()) {
        break;
      }
      slot = at + step; // For an action that writes through the leaf.
      action.accept(key, value);
      previous = key;
      key = (K) nextKey;
      value = (V) nextValue;
    }
    slot = at;
    standOn(key, value);
    if (previous != null && isLikeTheJdksWhole() && !leaf.isCurrent()) {
      lookAgain(mark, at - step, previous, passed);
    }
  }

  private void visit(BiConsumer<? super K, ? super V> action) {
    K key = key();
    V value = value();
    Bookmark visited = mark;
    int visitedSlot = slot;
    List<Object> passedThen = passed;
    advance();
    action.accept(key, value);
    if (isLikeTheJdksWhole() && !isStillAfter(visited, passedThen)) {
      lookAgain(visited, visitedSlot, key, passedThen);
    }
  }

  /** Tells whether a step from an entry of a leaf would still lead to this one. */
  private boolean isStillAfter(Bookmark visited, @Nullable List<Object> passedThen) {
    return hasEntry()
        && visited.leaf.isCurrent()
        && (mark.leaf.run == visited.leaf.run
            || (passedThen == null && visited.leaf.isStillBeside(mark.leaf, step)));
  }

  private void lookAgain(
      Bookmark visited, int visitedSlot, K key, @Nullable List<Object> passedThen) {
    RunCursor<K, V> back = new RunCursor<>(store, range, false);
    back.isTraversal = true;
    back.passed = passedThen;
    if (visited.leaf.isCurrent()) {
      back.mark = visited;
      back.read(visited.leaf.run, visitedSlot);
    } else if (!visited.leaf.hasLost(key)) {
      back.relocate(visited, visitedSlot, key, true);
    }
    if (back.keyOrNull() != key) {
      refresh();
      return;
    }
    mark = back.mark;
    slot = back.slot;
    passed = back.passed;
    standOn(key, back.value());
    advance();
  }

  private boolean isLikeTheJdksWhole() {
    return step > 0 && range.isAll();
  }

  /** Removes the entry on which the cursor opened, unless its leaf has changed. */
  boolean tryPoll() {
    return (step < 0 && range.high == Edge.TOP)
        ? mark.leaf.tryRemoveLast()
        : mark.leaf.tryRemove(slot, slot + 1);
  }

  /** Going up, moves past the rest of the run and returns how many that was. */
  int skipRun() {
    int length = mark.stop - slot;
    if (!read(mark.leaf.run, mark.stop - 1)) {
      length = 1;
    }
    advance();
    return length;
  }

  /** Going up, tries to remove the rest of the run. Returns true if that ended the range. */
  boolean removeRun() {
    boolean isLast = mark.stop != mark.leaf.run.to || mark.leaf.beside(1) == null;
    return mark.leaf.tryRemove(slot, mark.stop) && isLast;
  }

  /** The slow way of {@link #advance}. */
  private void moveOn() {
    isTraversal = true;
    Leaf leaf = mark.leaf;
    if (slot + step == mark.stop && leaf.isCurrent()) {
      Leaf next = null;
      if (mark.stop == leaf.run.slotAfter(step)) {
        next = mark.following(step);
        next = next != null ? next : leaf.beside(step);
      }
      if (next != leaf && tryEnter(next)) {
        return;
      }
    }
    relocate(mark, slot, key(), false);
  }

  /** Moves to the first entry past (or at) one that an earlier read had in a slot. */
  private void relocate(Bookmark old, int oldSlot, K key, boolean inclusive) {
    for (; ; ) {
      Leaf now = old.leaf.again();
      int same = old.leaf.follow(key, oldSlot, now.run);
      if (same >= 0) {
        Leaf next = now.atOrBeside(inclusive ? same : same + step, step);
        if ((next == null || next.isOnEntry()) && tryEnter(next)) {
          return;
        }
      } else if (old.leaf.run.hasFixedKeys()) {
        if (tryEnter(store.seek(key, inclusive, step))) {
          return;
        }
      } else {
        Witnesses witnesses = new Witnesses(store.comparator(), old, oldSlot, key, inclusive, step);
        Relocation search = new Relocation(store.comparator(), range, witnesses, step);
        if (search.tryFind(now) && tryEnter(search.place)) {
          skipLater(search.passed);
          return;
        }
      }
    }
  }

  private void skipLater(List<Object> keys) {
    if (!keys.isEmpty()) {
      List<Object> old = passed == null ? List.of() : passed;
      passed = new ArrayList<>(keys);
      passed.addAll(old.subList(0, Math.min(old.size(), MAX_OLD_PASSED)));
    }
  }

  private boolean wasPassed(Object key) {
    for (int index = 0; passed != null && index < passed.size(); index++) {
      if (passed.get(index) == key) {
        passed = new ArrayList<>(passed); // A traversal may yet go back to the old list.
        passed.remove(index);
        passed = passed.isEmpty() ? null : passed;
        return true;
      }
    }
    return false;
  }

  /**
   * Stands on a read's slot, or ends if the range does. Returns false if the leaf has changed. In
   * that case, and if the comparator throws, the old position stays whole.
   */
  private boolean tryEnter(@Nullable Leaf leaf) {
    if (leaf == null) {
      finish();
      return true;
    }
    Run run = leaf.run;
    int found = leaf.searchFromAfar(step > 0 ? range.high : range.low, store.comparator(), step);
    // Keys that are still there have not been changed since they were compared.
    if (found == Run.STALE || (!run.hasFixedKeys() && !leaf.isCurrent())) {
      return false;
    }
    int stop =
        step > 0
            ? Run.ceiling(found, !range.includesHigh)
            : Run.ceiling(found, range.includesLow) - 1;
    if ((stop - leaf.slot) * step <= 0) {
      finish();
      return true;
    }
    Bookmark entered = new Bookmark(leaf, stop);
    boolean needsWitnesses = isTraversal && leaf.mayLoseKeys();
    if ((needsWitnesses && !tryWatch(entered)) || !read(run, leaf.slot)) {
      return false;
    }
    mark = entered;
    return true;
  }

  private boolean tryWatch(Bookmark entered) {
    boolean isInChain = mark != null && mark.leaf.onward == entered.leaf;
    return isInChain ? entered.tryWatchAfter(mark, step) : entered.tryWatch(step);
  }

  /** Stands on a slot of the run. Returns false, and keeps its entry, if that was cleared. */
  @SuppressWarnings("unchecked") // Leaves hold keys of K and values of V.
  private boolean read(Run run, int newSlot) {
    Object key = run.key(newSlot);
    Object value = run.value(newSlot);
    if (key == null || value == null) {
      return false;
    }
    slot = newSlot;
    standOn((K) key, (V) value);
    return true;
  }
}
