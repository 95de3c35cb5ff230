package io.github.unlatched.internal.hashed;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Slots;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over some slots. An algorithm finds each <em>cell</em>, which is an entry or the {@link
 * Collisions} of one hash, and this goes through the collisions. It runs no user code.
 */
public abstract class HashCursor<K, V> extends Cursor<K, V> {
  protected SlotScan scan;

  /** The slot that the scan last handed out. */
  protected int slot;

  /** The current cell, if that is collisions. */
  private @Nullable Collisions collisions;

  /** How many of those have been passed. */
  private int passed;

  /** What the cell held for the current key. */
  private @Nullable Object stored;

  protected HashCursor(SlotScan scan) {
    this.scan = scan;
  }

  /** Returns a cursor, not yet on an entry, over some slots that this one has given up. */
  protected abstract HashCursor<K, V> over(SlotScan part);

  /** Stands on the next entry or enters the next collisions, or returns false at the end. */
  protected abstract boolean nextCell();

  /** Returns the value that a key of the current cell has by now, or null if it is gone. */
  protected abstract @Nullable Object valueNow(Object key, Object stored);

  /** Tells whether an array in a slot has slots of its own. */
  protected boolean hasNestedSlots() {
    return true;
  }

  /** Tells whether a slot has no keys. Only the choice of where to split rests on this. */
  protected boolean seemsEmpty(@Nullable Object[] slots, int index) {
    return Slots.read(slots, index) == null;
  }

  /** Moves to the next slot that is not null, here or in a scan above, if there is one. */
  protected final boolean nextSlot() {
    for (slot = scan.next(true); slot < 0; slot = scan.next(true)) {
      if (scan.above == null) {
        return false;
      }
      scan = scan.above;
    }
    return true;
  }

  protected final void enter(Collisions keys) {
    collisions = keys;
    passed = 0;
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

  /** Gives up about half of the slots that are left, and returns a cursor over them or null. */
  final @Nullable HashCursor<K, V> trySplit() {
    if (hasNestedSlots() && !hasEntry()) {
      scan = scan.narrowed();
    }
    SlotScan part = scan.trySplit(this);
    return part == null ? null : over(part);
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

  /** Stands on an entry unless it has no value, and keeps what its cell held for the key. */
  @SuppressWarnings("unchecked") // The store holds keys of K and values of V.
  protected final boolean tryStandOn(Object key, @Nullable Object held, @Nullable Object value) {
    if (value == null) {
      return false;
    }
    stored = held;
    standOn((K) key, (V) value);
    return true;
  }
}
