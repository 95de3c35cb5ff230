package io.github.unlatched.expander;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A word's entry in the table, from its first write until it is freed. A word has one cell at most
 * that is not flushed, and a cell one writer-back at most, so a write-back can never be late.
 *
 * <pre>
 *   clean -> dirty <-> being written back -> flushed
 *     |                                         ^
 *     +-----------------------------------------+
 * </pre>
 *
 * <p>No method retries.
 */
final class Cell<V extends @Nullable Object, T> {
  private static final Object FLUSHED = new Object();

  private static final VarHandle STATE =
      Handles.field(MethodHandles.lookup(), "state", Object.class);
  private static final VarHandle HAS_WRITER =
      Handles.field(MethodHandles.lookup(), "hasWriter", boolean.class);

  final Location<V, T> word;

  /** Null while clean, when the plain word cannot change; then states; at last {@link #FLUSHED}. */
  private volatile @Nullable Object state;

  /** Whether a thread is writing the value back. It is apart, so that no write can keep it set. */
  private volatile boolean hasWriter;

  Cell(Location<V, T> word) {
    this.word = word;
  }

  boolean isFlushed() {
    return state == FLUSHED;
  }

  /** Returns what the word holds. If the cell is not in use, that is what the plain word does. */
  @SuppressWarnings("unchecked") // Only states of this word are stored.
  CellState<V, T> read() {
    Object current = state;
    return current instanceof CellState ? (CellState<V, T>) current : word.readPlain();
  }

  /** Writes the word, unless the cell has changed in any way since {@link #read} gave a state. */
  boolean replace(CellState<V, T> seen, V value, @Nullable T tag) {
    return swap(seen.isPlain ? null : seen, new CellState<>(false, value, tag));
  }

  /** Drops the cell unless it has been written, in which case its writer will. */
  void dropIfClean() {
    if (state == null && swap(null, FLUSHED)) {
      word.table.purge(word.hash);
    }
  }

  /**
   * Writes the word back and drops the cell, unless it has a tag or another thread is at it.
   * Returns false if it was written meanwhile, perhaps by a thread that has left the freeing to
   * this one.
   */
  boolean tryFree() {
    dropIfClean();
    if (untagged() == null || hasWriter || !HAS_WRITER.compareAndSet(this, false, true)) {
      return true;
    }
    boolean isFlushed = false;
    try {
      CellState<V, T> seen = untagged();
      if (seen != null) {
        word.writePlain(seen.value());
        isFlushed = swap(seen, FLUSHED);
      }
    } finally {
      hasWriter = isFlushed;
    }
    if (isFlushed) {
      word.table.purge(word.hash);
    }
    return isFlushed;
  }

  @SuppressWarnings("unchecked") // Only states of this word are stored.
  private @Nullable CellState<V, T> untagged() {
    Object current = state;
    CellState<V, T> dirty = current instanceof CellState ? (CellState<V, T>) current : null;
    return dirty != null && dirty.tag() == null ? dirty : null;
  }

  private boolean swap(@Nullable Object expected, Object replacement) {
    return STATE.compareAndSet(this, expected, replacement);
  }
}
