package io.github.unlatched.expander;

import org.jspecify.annotations.Nullable;

/** The immutable content of a {@link Cell}. Each write makes a new one, which is its version. */
final class CellState<V extends @Nullable Object, T> implements Expander.Snapshot<V, T> {
  /** Whether it was read from the plain word, and so is not in a cell. */
  final boolean isPlain;

  private final V value;
  private final @Nullable T tag;

  CellState(boolean isPlain, V value, @Nullable T tag) {
    this.isPlain = isPlain;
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
}
