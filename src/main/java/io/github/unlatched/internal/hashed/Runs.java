package io.github.unlatched.internal.hashed;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A layout for <em>runs</em>: a few cells, immutable and in no order, with null for none. A cell is
 * a hash, a key and a value; or a hash, the {@link Collisions} of all its keys, and no value.
 *
 * <p>This is plain sequential code. Cells keep their hashes, so only a search runs user code.
 */
public abstract class Runs {
  protected Runs() {}

  /** Tells whether the content of a slot is a run. */
  public abstract boolean isRun(@Nullable Object content);

  public abstract int length(Object run);

  public abstract int hashAt(Object run, int index);

  public abstract Object keyAt(Object run, int index);

  public abstract @Nullable Object valueAt(Object run, int index);

  /** Returns a key's value, or null. */
  public abstract @Nullable Object get(Object run, int hash, Object key);

  /** Returns the index of the key's cell or collisions; or else the complement of the length. */
  public abstract int indexOf(@Nullable Object run, int hash, Object key);

  /** Returns the cells whose hashes have a residue under a mask, in the order that they had. */
  public abstract @Nullable Object select(Object run, int residue, int mask);

  public abstract Object concat(Object first, Object second);

  /** Returns a run with one more cell. */
  protected abstract Object adding(
      @Nullable Object run, int hash, Object key, @Nullable Object value);

  protected abstract Object setting(Object run, int index, Object key, @Nullable Object value);

  /** Returns a run in which a cell's key has a value or, given null, is gone. */
  protected abstract @Nullable Object changing(
      Object run, int index, Object key, @Nullable Object value);

  /** Returns a key's value or null, given what {@link #indexOf} returned. */
  public final @Nullable Object valueOf(@Nullable Object run, int index, Object key) {
    if (run == null || index < 0) {
      return null;
    }
    Object value = valueAt(run, index);
    return value != null ? value : ((Collisions) keyAt(run, index)).get(key);
  }

  /** Returns a run in which a key has a value or, given null, is gone. Takes the same index. */
  public final @Nullable Object with(
      @Nullable Object run, int index, int hash, Object key, @Nullable Object value) {
    return run == null || index < 0
        ? adding(run, hash, key, requireNonNull(value))
        : changing(run, index, key, value);
  }

  /** Returns the number of entries, collisions included. */
  public final long count(@Nullable Object run) {
    return run == null ? 0 : count(run, 0, 0);
  }

  /** The same for the hashes that have a residue under a mask. Takes no memory. */
  public final long count(Object run, int residue, int mask) {
    long count = 0;
    for (int index = length(run) - 1; index >= 0; index--) {
      if ((hashAt(run, index) & mask) == residue) {
        count += valueAt(run, index) != null ? 1 : ((Collisions) keyAt(run, index)).size();
      }
    }
    return count;
  }

  /** Returns the bits in which the hashes of a run differ. */
  public final int differences(Object run) {
    int differences = 0;
    for (int index = length(run) - 1; index > 0; index--) {
      differences |= hashAt(run, index) ^ hashAt(run, 0);
    }
    return differences;
  }

  /** Makes one cell of several that share a hash, and so cannot be parted. */
  public final Object gather(Object run) {
    Collisions all = Collisions.NONE;
    for (int index = length(run) - 1; index >= 0; index--) {
      all = all.withLoose(keyAt(run, index), requireNonNull(valueAt(run, index)));
    }
    return adding(null, hashAt(run, 0), all, null);
  }

  /** Does as {@link #changing} for a cell of collisions. */
  protected final Object changingAmong(Object run, int index, Object key, @Nullable Object value) {
    Collisions keys = ((Collisions) keyAt(run, index)).with(key, value);
    return keys.size() == 1
        ? setting(run, index, keys.anyKey(), keys.anyValue())
        : setting(run, index, keys, null);
  }
}
