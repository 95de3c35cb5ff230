package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.internal.runs.Box;
import io.github.unlatched.internal.runs.Cells;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.serial.Validations;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Store;
import io.github.unlatched.internal.views.Projection;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What an ordered algorithm supplies. Every view of its maps and sets is built on this. */
public abstract class OrderedStore<K, V> extends Store<K, V> {
  static {
    Handles.initialize(Edge.class, Projection.class, Range.class, Run.class);
    Handles.initialize(RunCursor.class, Validations.Pass.class);
    Prefixes.initialize();
    Handles.initialize(Box.class, Cells.class, OutOfLine.class, ThreadLocalRandom.class);
  }

  /** Set by the first traversal, before it reads a leaf. Until then no entry needs a birth. */
  private volatile boolean isTraversed;

  /** Returns the order of the keys, or null for their natural order. */
  public abstract @Nullable Comparator<? super K> comparator();

  /**
   * Finds the first entry past (or at) a probe, going up (1) or down (-1); null if there is none.
   * Linearizable.
   */
  public abstract @Nullable LeafRead seek(Object probe, boolean inclusive, int step);

  /**
   * Returns a leaf whose entries, whenever it has any, are the first; or null if none is at hand.
   */
  public @Nullable Holder firstLeaf() {
    return null;
  }

  /** Tells, in a read or two, that there is no entry. False says nothing. */
  protected boolean isKnownEmpty() {
    return false;
  }

  /** Tells whether a leaf's run can be replaced. */
  protected boolean canChange() {
    return true;
  }

  /** Returns a key in a range with about half of the range below it, or null if it is too small. */
  public abstract @Nullable K middle(Range range);

  /** Returns a loader whose entries replace those of this store, which is not yet shared. */
  public abstract Loader<K, V> loader();

  public final boolean isTraversed() {
    return isTraversed;
  }

  /**
   * Draws the {@link Run#births birth} of an entry for a run that has been read. A key that a
   * traversal saw, and that has left since, is bound to draw one when it comes back.
   */
  public final int birthIn(Run run) {
    return run.hasFixedKeys() ? 0 : birth();
  }

  /** The same for an entry that starts a run. */
  protected final int birth() {
    return isTraversed ? ThreadLocalRandom.current().nextInt() | 1 : 0;
  }

  /** Returns a cursor on the first (or last) entry in a range. Linearizable. */
  public final RunCursor<K, V> cursor(Range range, boolean descending) {
    if (!isTraversed) {
      isTraversed = true;
    }
    return start(range, descending, canChange());
  }

  /** The same, for a caller that will not advance it. */
  public final RunCursor<K, V> peek(Range range, boolean last) {
    return start(range, last, false);
  }

  private RunCursor<K, V> start(Range range, boolean descending, boolean mayRelocate) {
    return isKnownEmpty()
        ? RunCursor.ended()
        : OutOfLine.open(this, range, descending ? -1 : 1, mayRelocate);
  }

  /** Does the work of those two, going up (1) or down (-1). */
  protected RunCursor<K, V> open(Range range, int step, boolean mayRelocate) {
    RunCursor<K, V> cursor = new RunCursor<>(this, range, step, mayRelocate);
    cursor.moveToFirst();
    return cursor;
  }

  /** Seeks the start of a range, going up (1) or down (-1). The entry may lie beyond its end. */
  final @Nullable LeafRead seekStart(Range range, int step) {
    return step > 0
        ? seek(range.low, range.includesLow, 1)
        : seek(range.high, range.includesHigh, -1);
  }

  /** Removes the first (or last) entry in a range. */
  public final Map.@Nullable Entry<K, V> poll(Range range, boolean last) {
    return poll(range, last, null);
  }

  /** The same, but only if that entry passes a test. */
  public final Map.@Nullable Entry<K, V> poll(
      Range range, boolean last, @Nullable Predicate<? super Map.Entry<K, V>> test) {
    checkWritable();
    for (; ; ) {
      RunCursor<K, V> cursor = peek(range, last);
      Map.Entry<K, V> entry = cursor.entryOrNull();
      if (entry != null && test != null && !test.test(entry)) {
        if (cursor.isConfirmed()) {
          return null;
        }
      } else if (entry == null || cursor.tryPoll()) {
        return entry;
      }
    }
  }

  /** Counts the entries in a range, a leaf at a time. */
  public long count(Range range) {
    return count(range, Long.MAX_VALUE);
  }

  /** The same, or -1 if the range has more than some number of runs. */
  protected final long count(Range range, long mostRuns) {
    long count = 0;
    RunCursor<K, V> cursor = cursor(range, false);
    for (long runs = 0; runs < mostRuns && cursor.hasEntry(); runs++) {
      count += cursor.skipRun();
    }
    return cursor.hasEntry() ? -1 : count;
  }

  /** Removes the entries in a range, a leaf at a time. */
  public void clear(Range range) {
    boolean isDone = false;
    while (!isDone) {
      RunCursor<K, V> cursor = peek(range, false);
      isDone = !cursor.hasEntry() || cursor.removeRun();
    }
  }

  /** Returns the first key past (or at) a probe, going up (1) or down (-1). Linearizable. */
  public final @Nullable K nearestKey(Object probe, boolean inclusive, int step) {
    Map.Entry<K, V> entry = nearestEntry(probe, inclusive, step);
    return entry == null ? null : entry.getKey();
  }

  /** Returns its entry likewise. */
  public final Map.@Nullable Entry<K, V> nearestEntry(Object probe, boolean inclusive, int step) {
    for (; ; ) {
      LeafRead leaf = seek(checkKey(probe), inclusive, step);
      Map.Entry<K, V> entry = leaf == null ? null : leaf.run.entry(leaf.slot);
      if (leaf == null || (entry != null && leaf.isStillNearest())) {
        return entry;
      }
    }
  }

  public static <K> @Nullable K keyOrNull(Map.@Nullable Entry<K, ?> entry) {
    return entry == null ? null : entry.getKey();
  }

  /** Fills this store, which must be empty and not yet shared, from a map in the same order. */
  public final void load(Map<? extends K, ? extends V> sorted) {
    Loader<K, V> loader = loader();
    for (Map.Entry<? extends K, ? extends V> entry : sorted.entrySet()) {
      loader.add(checkKey(entry.getKey()), checkValue(entry.getValue()));
    }
    loader.finish();
  }

  /** Fills this store likewise from keys alone. */
  public final void load(Iterable<? extends K> sorted, V value) {
    Loader<K, V> loader = loader();
    for (K key : sorted) {
      loader.add(checkKey(key), value);
    }
    loader.finish();
  }

  /** Takes entries in strictly ascending order. */
  public interface Loader<K, V> {
    void add(K key, V value);

    void finish();
  }
}
