package io.github.unlatched.internal.batches;

import org.jspecify.annotations.Nullable;

/** All that a batch asks of one key: conditions on its value before the batch, and a write. */
public final class Edit {
  /** For a write, the key object that its calls in turn would insert. */
  final Object key;

  final boolean isWrite;

  /** Whether a removal is among its writes, so that the stored key object goes. */
  final boolean dropsStoredKey;

  /** The value to write, or else the one expected; null for none. */
  final @Nullable Object value;

  /** A condition on an equal key. */
  private final @Nullable Edit earlier;

  public Edit(Object key, boolean isWrite, @Nullable Object value) {
    this(key, isWrite, isWrite && value == null, value, null);
  }

  private Edit(
      Object key,
      boolean isWrite,
      boolean dropsStoredKey,
      @Nullable Object value,
      @Nullable Edit earlier) {
    this.key = key;
    this.isWrite = isWrite;
    this.dropsStoredKey = dropsStoredKey;
    this.value = value;
    this.earlier = earlier;
  }

  /** Adds a single later edit of an equal key. The write stays in front. */
  Edit then(Edit later) {
    if (!isWrite) {
      return later.before(this);
    } else if (!later.isWrite) {
      return before(later.before(earlier));
    }
    // A put keeps the key object that it finds.
    return new Edit(
        value == null ? later.key : key,
        true,
        dropsStoredKey || later.dropsStoredKey,
        later.value,
        earlier);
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

  private Edit before(@Nullable Edit conditions) {
    return new Edit(key, isWrite, dropsStoredKey, value, conditions);
  }
}
