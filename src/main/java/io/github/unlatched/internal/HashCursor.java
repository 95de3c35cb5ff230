package io.github.unlatched.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor over a span of positions. It copies out a bucket at a time, and keeps no node. */
public final class HashCursor<K, V> extends Cursor<K, V> {
  private final HashedStore<K, V> store;

  /** Keys and values in turn. */
  private final List<Object> batch = new ArrayList<>();

  private int taken;

  /** The first position that has not been read. */
  private long position;

  private long end;

  HashCursor(HashedStore<K, V> store, long position, long end) {
    this.store = store;
    this.position = position;
    this.end = end;
  }

  /** Takes an entry if it is still to be visited. The key may be {@link Collisions}. */
  public void offer(int hash, Object key, @Nullable Object value) {
    long offered = Integer.toUnsignedLong(hash);
    if (offered < position || offered >= end) {
      return;
    } else if (key instanceof Collisions) {
      ((Collisions) key).forEach(this::add);
    } else if (value != null) {
      add(key, value);
    }
  }

  /** Forgets what the current read has offered, so that it can start over. */
  public void discard() {
    batch.clear();
    taken = 0;
  }

  @Override
  @SuppressWarnings("unchecked") // The store offers keys of K and values of V.
  public void advance() {
    while (taken == batch.size()) {
      discard();
      if (position >= end) {
        finish();
        return;
      }
      position = store.read(position, this);
    }
    standOn((K) batch.get(taken), (V) batch.get(taken + 1));
    taken += 2;
  }

  HashCursor<K, V> open() {
    advance();
    return this;
  }

  /** Returns how many positions are still to be read. */
  long span() {
    return Math.max(0, end - position);
  }

  /** Gives up the upper half of those, and returns where that starts. */
  long halve() {
    end -= span() / 2;
    return end;
  }

  private void add(Object key, Object value) {
    batch.add(key);
    batch.add(value);
  }
}
