package io.github.unlatched.internal.hashed;

import io.github.unlatched.internal.store.Cursor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over a span of <em>positions</em>, which are parts of a map that never share a key. An
 * algorithm finds each <em>cell</em>, which is an entry or the {@link Collisions} of one hash, and
 * this goes through the collisions. It runs no user code.
 */
public abstract class HashCursor<K, V> extends Cursor<K, V> {
  /** Up to this many keys of one hash are searched by identity, to see what became of one. */
  private static final int SCAN_LIMIT = 64;

  /** The first position that has not been read. */
  protected long position;

  protected long end;

  /** The current cell, if that is collisions. */
  private @Nullable Collisions collisions;

  /** How many of those have been passed. */
  private int passed;

  /** What the cell held for the current key. */
  private @Nullable Object stored;

  protected HashCursor(long position, long end) {
    this.position = position;
    this.end = end;
  }

  /** Returns a cursor, not yet on an entry, over some positions that this one has given up. */
  protected abstract HashCursor<K, V> part(long start, long end);

  /** Finds the next cell and hands it to {@link #enter}, or returns false at the end. */
  protected abstract boolean nextCell();

  /** Returns the value that a key of the current cell has by now, or null if it is gone. */
  protected abstract @Nullable Object valueNow(Object key, Object stored);

  /** Makes a cell the current one. Collisions come with no stored object and no value. */
  protected final void enter(Object key, @Nullable Object stored, @Nullable Object value) {
    if (value == null) {
      collisions = (Collisions) key;
      passed = 0;
    } else {
      tryStandOn(key, stored, value);
    }
  }

  /**
   * Returns a key's value in a later cell of its hash, or null. To search many collisions would
   * take linear time or user code, so among those the value last seen stands.
   */
  protected static @Nullable Object valueIn(
      Object cellKey, @Nullable Object cellValue, Object key, Object seen) {
    if (!(cellKey instanceof Collisions)) {
      return cellKey == key ? cellValue : null;
    }
    Collisions keys = (Collisions) cellKey;
    return keys.size() > SCAN_LIMIT ? seen : keys.getByIdentity(key);
  }

  @Override
  public final void advance() {
    while (collisions == null || !advanceAmong(collisions)) {
      if (!nextCell()) {
        stored = null;
        finish();
        return;
      } else if (collisions == null) {
        return;
      }
    }
  }

  @Override
  public final void refresh() {
    if (stored != null && !tryStandOn(key(), stored, valueNow(key(), stored))) {
      advance();
    }
  }

  /** The JDK's hashed iterator reads a value only as it hands it out. */
  @Override
  @SuppressWarnings("unchecked") // The store holds values of V.
  public final V valueToReturn() {
    Object latest = stored == null ? null : valueNow(key(), stored);
    return latest == null ? value() : (V) latest;
  }

  /** No step needs the last key, so each can wait for the action, and see what that changed. */
  @Override
  public final void forEachRemaining(BiConsumer<? super K, ? super V> action) {
    while (hasEntry()) {
      try {
        action.accept(key(), value());
      } finally {
        advance();
      }
    }
  }

  final HashCursor<K, V> open() {
    advance();
    return this;
  }

  /** Returns how many positions are still to be read. */
  final long span() {
    return Math.max(0, end - position);
  }

  /** Gives up the upper half of those, and returns a cursor over it. */
  final HashCursor<K, V> split() {
    long oldEnd = end;
    end -= span() / 2;
    return part(end, oldEnd);
  }

  private boolean advanceAmong(Collisions keys) {
    for (int size = keys.size(); passed < size; ) {
      EntryTree entry = keys.entryAt(passed++);
      if (tryStandOn(entry.key, entry.value, valueNow(entry.key, entry.value))) {
        return true;
      }
    }
    collisions = null;
    return false;
  }

  @SuppressWarnings("unchecked") // The store holds keys of K and values of V.
  private boolean tryStandOn(Object key, @Nullable Object held, @Nullable Object value) {
    if (value == null) {
      return false;
    }
    stored = held;
    standOn((K) key, (V) value);
    return true;
  }
}
