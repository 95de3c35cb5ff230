package io.github.unlatched.internal.hashed;

import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * Goes through {@link Runs} as it found them. Once a run has left its slot, it looks each of the
 * remaining keys up by its hash and identity, to see what has become of it.
 */
public abstract class RunCursor<K, V> extends HashCursor<K, V> {
  /** Up to this many collisions are searched by identity. More would make a loop quadratic. */
  private static final int SCAN_LIMIT = 64;

  protected final Runs runs;

  /** The run is up to date for as long as the slot has this content. */
  protected @Nullable Object content;

  private @Nullable Object run;
  private int length;

  /** The index of the next cell. */
  private int index;

  private int hash;

  protected RunCursor(Runs runs, SlotScan scan) {
    super(scan);
    this.runs = runs;
  }

  /** Returns the next run, having set the slot and its content; or null at the end. */
  protected abstract @Nullable Object nextRun();

  /** Returns the run that a hash leads to by now. */
  protected abstract @Nullable Object runOf(int hash);

  @Override
  protected final boolean nextCell() {
    for (Object cells = run; ; ) {
      if (cells == null || index == length) {
        cells = nextRun();
        run = cells;
        if (cells == null) {
          return false;
        }
        index = 0;
        length = runs.length(cells);
      }
      hash = runs.hashAt(cells, index);
      Object key = runs.keyAt(cells, index);
      Object value = runs.valueAt(cells, index++);
      if (value == null) {
        enter((Collisions) key);
        return true;
      } else if (tryStandOn(key, value, valueNow(key, value))) {
        return true;
      }
    }
  }

  @Override
  protected final @Nullable Object valueNow(Object key, Object stored) {
    return Slots.read(scan.slots, slot) == content ? stored : lookUp(key, stored);
  }

  /** Starts on one slot of its array, and tells whether that has an entry. */
  final boolean visit(int only) {
    scan.limitTo(only, only + 1);
    advance();
    return hasEntry();
  }

  /** Starts on the cells after one that a slot has held, and returns that one's latest value. */
  @SuppressWarnings("unchecked") // Cells hold values of V.
  final V takeOver(int place, Cell current) {
    scan.limitTo(place, place);
    slot = place;
    content = this; // No slot holds that, so each key will be looked up.
    hash = current.hash;
    Object seen = present(current.value);
    Object latest = lookUp(current.key, seen);
    run = current;
    length = runs.length(current);
    index = 1;
    advance();
    return (V) (latest == null ? seen : latest);
  }

  private @Nullable Object lookUp(Object key, Object seen) {
    Object later = runOf(hash);
    for (int cell = 0; later != null && cell < runs.length(later); cell++) {
      if (runs.hashAt(later, cell) == hash) {
        Object value = runs.valueAt(later, cell);
        if (value == null) {
          Collisions keys = (Collisions) runs.keyAt(later, cell);
          return keys.size() > SCAN_LIMIT ? seen : keys.getByIdentity(key);
        } else if (runs.keyAt(later, cell) == key) {
          return value;
        }
      }
    }
    return null;
  }
}
