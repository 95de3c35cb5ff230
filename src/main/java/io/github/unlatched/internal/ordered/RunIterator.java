package io.github.unlatched.internal.ordered;
import io.github.unlatched.internal.store.Cursor;
import java.util.Map;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import java.util.AbstractMap.SimpleImmutableEntry;

/**
 * An iterator that steps through an unchanged run by itself, and asks its cursor for any other
 * step. It runs one entry ahead. The cursor never sees it, and each view has a class of its own, so
 * a compiled loop can keep both it and its entries in registers.
 */
public abstract class RunIterator<K, V, T> implements Iterator<T> {
  private final RunCursor<K, V> cursor;
  private final @Nullable Map<K, V> subclass;
  private @Nullable Leaf leaf;
  private int slot;
  private int lastQuickSlot;
  private @Nullable K key;
  private @Nullable V value;
  private @Nullable K returned;

  RunIterator(Sequence<K, V> source) {
    this.cursor = source.cursor();
    this.subclass = source.subclass();
    cursor.startTraversal();
    follow();
  }

  @Override
  public final boolean hasNext() {
    return key != null;
  }

  @Override
  public final void remove() {
    K doomed = returned;
    if (doomed == null) {
      throw new IllegalStateException("remove() must follow a call of next()");
    } else if (subclass != null) {
      subclass.remove(doomed);
    } else if (!cursor.tryUpdatePassed(doomed, null, null)) {
      cursor.store.remove(doomed);
    }
    returned = null;
  }

  final V value() {
    if (value == null) {
      throw Cursor.noEntry();
    }
    return value;
  }

  /** Moves on, and returns the key that it stood on. */
  @SuppressWarnings("unchecked") // Leaves hold keys of K and values of V.
  final K step() {
    K passed = key;
    Leaf read = leaf;
    if (passed == null || read == null) {
      throw Cursor.noEntry();
    }
    if (slot != lastQuickSlot) {
      int next = slot + cursor.step;
      Object nextKey = read.run.key(next);
      Object nextValue = read.run.value(next);
      if (read.isCurrent()) { // So neither had been cleared.
        slot = next;
        key = (K) nextKey;
        value = (V) nextValue;
        returned = passed;
        return passed;
      }
    }
    cursor.resume(slot, passed, value());
    cursor.advance();
    follow();
    returned = passed;
    return passed;
  }

  private void follow() {
    key = cursor.keyOrNull();
    value = null;
    if (key != null) {
      value = cursor.value();
      leaf = cursor.leaf();
      slot = cursor.slot();
      lastQuickSlot = cursor.lastQuickSlot();
    }
  }

  /** Returns keys. */
  public static final class OfKeys<K, V> extends RunIterator<K, V, K> {
    public OfKeys(Sequence<K, V> source) {
      super(source);
    }

    @Override
    public K next() {
      return step();
    }
  }

  /** Returns values. */
  static final class OfValues<K, V> extends RunIterator<K, V, V> {
    OfValues(Sequence<K, V> source) {
      super(source);
    }

    @Override
    public V next() {
      V passed = value();
      step();
      return passed;
    }
  }

  /** Returns snapshots of entries. */
  static final class OfEntries<K, V> extends RunIterator<K, V, Map.Entry<K, V>> {
    OfEntries(Sequence<K, V> source) {
      super(source);
    }

    @Override
    public Map.Entry<K, V> next() {
      V passed = value();
      return new SimpleImmutableEntry<>(step(), passed);
    }
  }
}
