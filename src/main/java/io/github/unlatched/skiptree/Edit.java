package io.github.unlatched.skiptree;

import org.jspecify.annotations.Nullable;

/** All that a batch asks of one key: conditions on its value before the batch, and a write. */
final class Edit {
  final Object key;
  final boolean isWrite;

  /** The value to write, or else the one expected; null for none. */
  final @Nullable Object value;

  /** An earlier edit of an equal key. */
  private final @Nullable Edit earlier;

  Edit(Object key, boolean isWrite, @Nullable Object value) {
    this(key, isWrite, value, null);
  }

  private Edit(Object key, boolean isWrite, @Nullable Object value, @Nullable Edit earlier) {
    this.key = key;
    this.isWrite = isWrite;
    this.value = value;
    this.earlier = earlier;
  }

  /** Adds a single later edit of an equal key. The last write stays in front. */
  Edit then(Edit later) {
    return isWrite && !later.isWrite
        ? new Edit(key, true, value, new Edit(later.key, false, later.value, earlier))
        : new Edit(later.key, later.isWrite, later.value, isWrite ? earlier : this);
  }

  boolean isMetBy(@Nullable Object current) {
    for (Edit edit = isWrite ? earlier : this; edit != null; edit = edit.earlier) {
      if (edit.value != current
          && (edit.value == null || current == null || !edit.value.equals(current))) {
        return false;
      }
    }
    return true;
  }
}
