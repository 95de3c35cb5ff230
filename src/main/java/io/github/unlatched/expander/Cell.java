package io.github.unlatched.expander;

import io.github.unlatched.expander.CellState.Phase;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A word's entry in the table, from its first write until it is freed. A word has one cell at most
 * that is not flushed, and a cell one writer-back at most, so a write-back can never be late.
 */
final class Cell<V extends @Nullable Object, T> {
  private static final VarHandle STATE =
      Handles.field(MethodHandles.lookup(), "state", Object.class);

  final Location<V, T> word;

  /** Null while clean, {@link Phase#FLUSH} once flushed, and a {@link CellState} between. */
  private volatile @Nullable Object state;

  Cell(Location<V, T> word) {
    this.word = word;
  }

  boolean isFlushed() {
    return state == Phase.FLUSH;
  }

  /** Returns what the word holds. If the cell is not in use, that is what the plain word does. */
  @SuppressWarnings("unchecked") // Only states of this word are stored.
  CellState<V, T> read() {
    Object current = state;
    return current instanceof CellState ? (CellState<V, T>) current : word.readPlain();
  }

  /** Writes the word, unless the cell has changed in any way since {@link #read} gave a state. */
  boolean replace(CellState<V, T> seen, V value, @Nullable T tag) {
    Phase phase = seen.phase == Phase.WRITEBACK ? Phase.WRITEBACK : Phase.DIRTY;
    return swap(seen.phase == Phase.CLEAN ? null : seen, new CellState<>(phase, value, tag));
  }

  /** If the word has a certain tag, gives it a value without one and frees it, in one CAS. */
  @SuppressWarnings("unchecked") // Only states of this word are stored.
  void release(T tag, V value) {
    for (Object raw = state; raw instanceof CellState; raw = state) {
      CellState<V, T> seen = (CellState<V, T>) raw;
      if (seen.tag() != tag) {
        return;
      }
      CellState<V, T> released = new CellState<>(Phase.WRITEBACK, value, null);
      if (swap(seen, released)) {
        if (seen.phase == Phase.DIRTY) {
          writeBack(released);
        }
        return;
      }
    }
  }

  /** Writes the word back and drops the cell, unless it has a tag or another thread is at it. */
  @SuppressWarnings("unchecked") // Only states of this word are stored.
  void free() {
    if (state == null && tryFlush(null)) {
      return;
    }
    for (Object raw = state; raw instanceof CellState; raw = state) {
      CellState<V, T> seen = (CellState<V, T>) raw;
      if (seen.phase != Phase.DIRTY || seen.tag() != null) {
        return;
      }
      CellState<V, T> claimed = seen.in(Phase.WRITEBACK);
      if (swap(seen, claimed)) {
        writeBack(claimed);
        return;
      }
    }
  }

  /** Runs on the one thread that set the phase. It gives that up if the word gets a tag again. */
  private void writeBack(CellState<V, T> claimed) {
    for (CellState<V, T> seen = claimed; ; seen = read()) {
      if (seen.tag() == null) {
        word.writePlain(seen.value());
        if (tryFlush(seen)) {
          return;
        }
      } else if (swap(seen, seen.in(Phase.DIRTY))) {
        return;
      }
    }
  }

  private boolean tryFlush(@Nullable CellState<V, T> seen) {
    if (!swap(seen, Phase.FLUSH)) {
      return false;
    }
    word.table.purge(word.hash);
    return true;
  }

  private boolean swap(@Nullable Object expected, Object replacement) {
    return STATE.compareAndSet(this, expected, replacement);
  }
}
