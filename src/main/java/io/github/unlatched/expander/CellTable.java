package io.github.unlatched.expander;

import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Slots;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cells of the words in use. A bucket is null or an immutable array, and every change of one
 * leaves out its flushed cells. No method retries without bound.
 */
final class CellTable {
  private static final Cell<?, ?>[] NO_CELLS = {};

  static {
    Handles.initialize(Cell.class, Location.class, Slots.class);
    Handles.initialize(Long.valueOf(0).getClass()); // Boxing initializes a cache in the JDK.
  }

  private final @Nullable Object[] buckets;

  CellTable(int length) {
    buckets = new Object[length];
  }

  boolean isEmpty() {
    for (int index = 0; index < buckets.length; index++) {
      if (Slots.read(buckets, index) != null) {
        return false;
      }
    }
    return true;
  }

  /** Returns a word's cell, or null. */
  <V extends @Nullable Object, T> @Nullable Cell<V, T> find(Location<V, T> word) {
    return findIn(bucket(word.hash), word);
  }

  /** Returns a word's cell, which it adds if need be; or null if the bucket changed meanwhile. */
  <V extends @Nullable Object, T> @Nullable Cell<V, T> tryFindOrAdd(Location<V, T> word) {
    Cell<?, ?>[] cells = bucket(word.hash);
    Cell<V, T> cell = findIn(cells, word);
    if (cell != null) {
      return cell;
    }
    cell = new Cell<>(word);
    return tryRewrite(word.hash, cells, cell) ? cell : null;
  }

  /**
   * Unlinks the cells that were flushed before the call. If both tries lose, the second lost to a
   * thread that read the bucket after the first, and so has left those cells out.
   */
  void purge(int hash) {
    if (!tryRewrite(hash, bucket(hash), null)) {
      tryRewrite(hash, bucket(hash), null);
    }
  }

  private Cell<?, ?> @Nullable [] bucket(int hash) {
    return (Cell<?, ?>[]) Slots.read(buckets, indexOf(hash));
  }

  @SuppressWarnings("unchecked") // The same word has the same types.
  private static <V extends @Nullable Object, T> @Nullable Cell<V, T> findIn(
      Cell<?, ?> @Nullable [] cells, Location<V, T> word) {
    for (Cell<?, ?> cell : cells == null ? NO_CELLS : cells) {
      if (cell.word.isSameAs(word) && !cell.isFlushed()) {
        return (Cell<V, T>) cell;
      }
    }
    return null;
  }

  private boolean tryRewrite(int hash, Cell<?, ?> @Nullable [] cells, @Nullable Cell<?, ?> added) {
    Cell<?, ?>[] old = cells == null ? NO_CELLS : cells;
    Cell<?, ?>[] kept = NO_CELLS;
    int count = 0;
    if (added != null) {
      kept = new Cell<?, ?>[old.length + 1];
      kept[count++] = added;
    }
    for (Cell<?, ?> cell : old) {
      if (!cell.isFlushed()) {
        kept = count == 0 ? new Cell<?, ?>[old.length] : kept;
        kept[count++] = cell;
      }
    }
    Object exact = count == 0 ? null : count == kept.length ? kept : Arrays.copyOf(kept, count);
    return Slots.replace(buckets, indexOf(hash), cells, exact);
  }

  /** Mixes the hash, so that strided indexes do not share a bucket. */
  int indexOf(int hash) {
    return (int) ((Integer.toUnsignedLong(hash * 0x9E37_79B9) * buckets.length) >>> Integer.SIZE);
  }
}
