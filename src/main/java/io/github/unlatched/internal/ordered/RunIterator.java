package io.github.unlatched.internal.ordered;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Cursor;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An iterator that steps through the cells of an unchanged run by itself, and asks its cursor for
 * any other step. It runs one entry ahead, in cells that never change, so a step stores nothing but
 * an index. Each view has a class of its own, so that a compiled loop can do without the entries.
 */
@SuppressWarnings("unchecked") // Cells hold keys of K and values of V.
public abstract class RunIterator<K, V, T> implements Iterator<T> {
  private static final int NOTHING = -1;
  private static final int IN_CURSOR = -2;

  private final Stretch<K, V> stretch;
  private final @Nullable Map<K, V> subclass;

  // Copies of the stretch's fields, which a compiled loop can keep in registers.
  private Object @Nullable [] cells;
  private Leaf leaf;
  private final int stride;
  private int cell;
  private int lastCell;

  /** The cell of the key that was returned last, or one of the constants. */
  private int returned = NOTHING;

  RunIterator(Sequence<K, V> source) {
    this.stretch = OutOfLine.get(() -> new Stretch<>(source.cursor()));
    this.subclass = source.subclass();
    this.cells = stretch.cells;
    this.leaf = stretch.leaf;
    this.stride = stretch.stride;
    this.cell = stretch.firstCell;
    this.lastCell = stretch.lastCell;
  }

  @Override
  public final boolean hasNext() {
    return cells != null;
  }

  @Override
  public final void remove() {
    if (returned == NOTHING) {
      throw new IllegalStateException("remove() must follow a call of next()");
    }
    K key =
        returned == IN_CURSOR
            ? requireNonNull(stretch.passed)
            : (K) requireNonNull(cells)[returned];
    if (subclass != null) {
      subclass.remove(key);
    } else if (!stretch.cursor.tryUpdatePassed(key, null, null)) {
      stretch.cursor.store.remove(key);
    }
    returned = NOTHING;
  }

  /** Returns the next entry's key (0) or value (1). */
  final Object peek(int part) {
    if (cells == null) {
      throw Cursor.noEntry();
    }
    return cells[cell + part];
  }

  final void step() {
    int at = cell;
    if (at != lastCell && leaf.isCurrent()) {
      cell = at + stride;
      returned = at;
    } else {
      OutOfLine.accept(stretch, at);
      cells = stretch.cells;
      leaf = stretch.leaf;
      cell = stretch.firstCell;
      lastCell = stretch.lastCell;
      returned = IN_CURSOR;
    }
  }

  /** Returns keys. */
  public static final class OfKeys<K, V> extends RunIterator<K, V, K> {
    public OfKeys(Sequence<K, V> source) {
      super(source);
    }

    @Override
    public K next() {
      Object key = peek(0);
      step();
      return (K) key;
    }
  }

  /** Returns a map's values. */
  static final class OfValues<K, V> extends RunIterator<K, V, V> {
    OfValues(Sequence<K, V> source) {
      super(source);
    }

    @Override
    public V next() {
      Object value = peek(1);
      step();
      return (V) value;
    }
  }

  /** Returns snapshots of a map's entries. */
  static final class OfEntries<K, V> extends RunIterator<K, V, Map.Entry<K, V>> {
    OfEntries(Sequence<K, V> source) {
      super(source);
    }

    @Override
    public Map.Entry<K, V> next() {
      Object key = peek(0);
      Object value = peek(1);
      step();
      return new SimpleImmutableEntry<>((K) key, (V) value);
    }
  }
}
