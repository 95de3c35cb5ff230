package io.github.unlatched.internal.ordered;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.OutOfLine;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An iterator that steps through an unchanged run by itself, and asks its cursor for any other
 * step. It runs one entry ahead. The cursor never sees it, and each view has a class of its own, so
 * a compiled loop can keep both it and its entries in registers.
 */
public abstract class RunIterator<K, V, T> implements Iterator<T> {
  private final RunCursor<K, V> cursor;
  private final @Nullable Map<K, V> subclass;
  private int slot;
  private int lastQuickSlot;
  private @Nullable K key;
  private @Nullable V value;
  private @Nullable K returned;

  RunIterator(Sequence<K, V> source) {
    this.cursor = OutOfLine.get(() -> start(source));
    this.subclass = source.subclass();
    this.slot = cursor.slot();
    this.lastQuickSlot = cursor.lastQuickSlot();
    this.key = cursor.keyOrNull();
    this.value = cursor.valueOrNull();
  }

  private static <K, V> RunCursor<K, V> start(Sequence<K, V> source) {
    RunCursor<K, V> cursor = source.cursor();
    cursor.startTraversal();
    return cursor;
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

  final @Nullable V value() {
    return value;
  }

  /** Moves on, and returns the key that it stood on. */
  @SuppressWarnings("unchecked") // Leaves hold keys of K and values of V.
  final K step() {
    K passed = key;
    if (passed == null) {
      throw Cursor.noEntry();
    }
    RunCursor<K, V> owner = cursor;
    Leaf leaf = owner.leaf();
    int at = slot;
    int next = at == lastQuickSlot ? at : at + owner.step;
    Object nextKey = leaf.run.key(next);
    Object nextValue = leaf.run.value(next);
    if (next == at || !leaf.isCurrent()) { // If it is, neither had been cleared.
      OutOfLine.accept(owner, passed, at);
      lastQuickSlot = owner.lastQuickSlot();
      next = owner.slot();
      nextKey = owner.keyOrNull();
      nextValue = owner.valueOrNull();
    }
    slot = next;
    key = (K) nextKey;
    value = (V) nextValue;
    returned = passed;
    return passed;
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
      return requireNonNull(passed);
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
      K passedKey = step(); // Before the allocation, whose stores then need no barriers.
      return new SimpleImmutableEntry<>(passedKey, passed);
    }
  }
}
