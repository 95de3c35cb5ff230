package io.github.unlatched.internal.batches;

import io.github.unlatched.internal.ordered.Range;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that a batch asks of one key, or of each key in a range: conditions on the value before the
 * batch, and a write. Of a range it can ask only that keys be absent, and that they be removed.
 */
public final class Edit {
  /** For a write, the key object that its calls in turn would insert; for a range, its low end. */
  final Object key;

  final @Nullable Range range;
  final boolean isWrite;

  /** Whether a removal is among its writes, so that the stored key object goes. */
  final boolean dropsStoredKey;

  /** The value to write, or else the one expected; null for none. */
  final @Nullable Object value;

  /** If it expects the very value that the caller has tested, and not just an equal one. */
  final @Nullable TestedValue tested;

  /** A condition on the same keys. */
  private final @Nullable Edit earlier;

  public Edit(Object key, boolean isWrite, @Nullable Object value) {
    this(key, null, isWrite, value, null);
  }

  /** Asks that a range be cleared, or else that it be empty. */
  public Edit(Range range, boolean isWrite) {
    this(range.low, range, isWrite, null, null);
  }

  private Edit(
      Object key,
      @Nullable Range range,
      boolean isWrite,
      @Nullable Object value,
      @Nullable TestedValue tested) {
    this.key = key;
    this.range = range;
    this.isWrite = isWrite;
    this.dropsStoredKey = isWrite && value == null;
    this.value = value;
    this.tested = tested;
    this.earlier = null;
  }

  private Edit(Edit model, Object key, boolean dropsStoredKey, @Nullable Edit earlier) {
    this.key = key;
    this.range = model.range;
    this.isWrite = model.isWrite;
    this.dropsStoredKey = dropsStoredKey;
    this.value = model.value;
    this.tested = model.tested;
    this.earlier = earlier;
  }

  /** Expects a key's value, or null for none, to pass a test. This serves for one commit only. */
  public static Edit tested(Object key, Predicate<@Nullable Object> test) {
    return new Edit(key, null, false, null, new TestedValue(key, test));
  }

  /** Adds a single later edit of the same keys. The write stays in front. */
  Edit then(Edit later) {
    if (!isWrite) {
      return later.before(this);
    } else if (!later.isWrite) {
      return before(later.before(earlier));
    }
    // A put keeps the key object that it finds.
    return new Edit(
        later, value == null ? later.key : key, dropsStoredKey || later.dropsStoredKey, earlier);
  }

  /** Returns why a value fails the conditions, or null if it meets them. */
  @Nullable Outcome objectionTo(@Nullable Object current) {
    for (Edit edit = isWrite ? earlier : this; edit != null; edit = edit.earlier) {
      if (edit.tested != null) {
        if (!edit.tested.isStill(current)) {
          return Outcome.OUTDATED;
        }
      } else if (edit.value != current
          && (edit.value == null || current == null || !edit.value.equals(current))) {
        return Outcome.REFUSED;
      }
    }
    return null;
  }

  private Edit before(@Nullable Edit conditions) {
    return new Edit(this, key, dropsStoredKey, conditions);
  }
}
