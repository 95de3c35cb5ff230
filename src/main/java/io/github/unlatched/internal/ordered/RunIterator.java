package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.store.Cursor;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An iterator that steps through an unchanged run by itself, and asks its cursor for any other
 * step. It runs one entry ahead, in cells that never change, so a step stores nothing but an index.
 * All else is in the cursor, since each further field would take a register from its caller's loop.
 * Each view has a class of its own, so that a compiled loop can do without the entries.
 */
@SuppressWarnings("unchecked") // Cells hold keys of K and values of V.
public abstract class RunIterator<K, V, T> implements Iterator<T> {
  private final RunCursor<K, V> cursor;

  /** Those of the cursor's run, and the slot of the entry to return next. Null at the end. */
  private Object @Nullable [] cells;

  private int slot;

  RunIterator(Sequence<K, V> source) {
    this.cursor = source.cursor();
    this.cells = cursor.steadyCells();
    this.slot = cursor.slot;
    Map<K, V> subclass = source.subclass();
    if (subclass != null && cells != null) {
      cursor.subclass = subclass;
    }
  }

  @Override
  public final boolean hasNext() {
    return cells != null;
  }

  @Override
  public final void remove() {
    K key = slot == cursor.slot ? cursor.passed : key(slot - cursor.step);
    if (key == null) {
      throw new IllegalStateException("remove() must follow a call of next()");
    } else if (cells != null) {
      cursor.catchUp(key(slot), slot);
    }
    cursor.passed = key;
    if (cursor.subclass != null) {
      cursor.subclass.remove(key);
    } else if (!cursor.tryUpdatePassed(key, null, null)) {
      cursor.store.remove(key);
    }
    cursor.passed = null;
  }

  final K nextKey() {
    return key(slot);
  }

  /** Returns the key of a map's next entry. */
  final K nextKeyOfPair() {
    return (K) Cursor.present(cells)[2 * slot];
  }

  /** Returns its value. One from a box was read a step ago, as all of the JDK's are. */
  final V nextValue() {
    Object cell = Cursor.present(cells)[2 * slot + 1];
    return cursor.run.hasBoxes() ? cursor.value() : (V) cell;
  }

  /** Moves past the next entry, which has a given key. */
  final void step(K key) {
    int next = slot + cursor.step;
    if (next == cursor.quickStop || !cursor.holder.has(cursor.run)) {
      OutOfLine.accept(cursor, key, slot);
      cells = cursor.steadyCells();
      next = cursor.slot;
    } else if (cursor.run.hasBoxes()) {
      cursor.readValue(next);
    }
    slot = next;
  }

  private K key(int keySlot) {
    return (K) Cursor.present(cells)[keySlot << cursor.run.shift];
  }

  /** Returns keys. */
  public static final class OfKeys<K, V> extends RunIterator<K, V, K> {
    public OfKeys(Sequence<K, V> source) {
      super(source);
    }

    @Override
    public K next() {
      K key = nextKey();
      step(key);
      return key;
    }
  }

  /** Returns a map's values. */
  static final class OfValues<K, V> extends RunIterator<K, V, V> {
    OfValues(Sequence<K, V> source) {
      super(source);
    }

    @Override
    public V next() {
      V value = nextValue();
      step(nextKeyOfPair());
      return value;
    }
  }

  /** Returns snapshots of a map's entries. */
  static final class OfEntries<K, V> extends RunIterator<K, V, Map.Entry<K, V>> {
    OfEntries(Sequence<K, V> source) {
      super(source);
    }

    @Override
    public Map.Entry<K, V> next() {
      V value = nextValue();
      K key = nextKeyOfPair();
      step(key);
      return new SimpleImmutableEntry<>(key, value);
    }
  }
}
