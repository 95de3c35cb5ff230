package io.github.unlatched.expander;

import org.jspecify.annotations.Nullable;

/** The immutable content of a {@link Cell}. Each write makes a new one, which is its version. */
final class CellState<V extends @Nullable Object, T> implements Expander.Snapshot<V, T> {
  /**
   * Where a cell is in its life.
   *
   * <pre>
   *   CLEAN -> DIRTY <-> WRITEBACK -> FLUSH
   *     |                               ^
   *     +-------------------------------+
   * </pre>
   */
  enum Phase {
    /** Not yet written: the plain word has the value, and cannot change. */
    CLEAN,
    /** The cell has the value. */
    DIRTY,
    /** The same, and one thread is copying it to the plain word. */
    WRITEBACK,
    /** The plain word has the value again, and the cell only waits to be unlinked. */
    FLUSH
  }

  final Phase phase;
  private final V value;
  private final @Nullable T tag;

  CellState(Phase phase, V value, @Nullable T tag) {
    this.phase = phase;
    this.value = value;
    this.tag = tag;
  }

  @Override
  public V value() {
    return value;
  }

  @Override
  public @Nullable T tag() {
    return tag;
  }

  CellState<V, T> in(Phase newPhase) {
    return new CellState<>(newPhase, value, tag);
  }
}
