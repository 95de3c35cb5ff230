package io.github.unlatched.expander;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Slots;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Which word is meant, and how to reach it in plain memory. Words are the same by holder, field and
 * index; the hash only picks a bucket.
 */
final class Location<V extends @Nullable Object, T> implements Expander.Word<V, T> {
  private static final VarHandle LONG = MethodHandles.arrayElementVarHandle(long[].class);

  final CellTable table;
  final int hash;
  private final Object holder;

  /** Null if the holder is an array. */
  private final Expander.@Nullable Field<Object, V> field;

  private final int index;

  @SuppressWarnings("unchecked") // The field is given only this holder.
  Location(
      CellTable table, Object holder, Expander.@Nullable Field<?, V> field, int index, int hash) {
    this.table = table;
    this.holder = holder;
    this.field = (Expander.Field<Object, V>) field;
    this.index = index;
    this.hash = hash;
  }

  @Override
  public CellState<V, T> get() {
    // A value that is written back after this lookup was the word's at some instant since.
    Cell<V, T> cell = table.find(this);
    return cell == null ? readPlain() : cell.read();
  }

  @Override
  public void set(V value, @Nullable T tag) {
    boolean isSet = false;
    while (!isSet) {
      isSet = trySet(value, tag);
    }
  }

  @Override
  public boolean trySet(V value, @Nullable T tag) {
    checkStorable(value);
    Cell<V, T> cell = table.tryFindOrAdd(this);
    return cell != null && cell.replace(cell.read(), value, tag); // Linearization point.
  }

  @Override
  public boolean compareAndSet(V expectedValue, @Nullable T expectedTag, V value, @Nullable T tag) {
    checkStorable(value);
    while (holds(get(), expectedValue, expectedTag)) {
      if (trySwap(expectedValue, expectedTag, value, tag)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean tryCompareAndSet(
      V expectedValue, @Nullable T expectedTag, V value, @Nullable T tag) {
    checkStorable(value);
    return trySwap(expectedValue, expectedTag, value, tag);
  }

  private boolean trySwap(V expectedValue, @Nullable T expectedTag, V value, @Nullable T tag) {
    Cell<V, T> cell = table.tryFindOrAdd(this);
    if (cell == null) {
      return false;
    }
    CellState<V, T> seen = cell.read();
    if (holds(seen, expectedValue, expectedTag)) {
      return cell.replace(seen, value, tag); // Linearization point.
    }
    cell.dropIfClean(); // The caller will not, having written nothing.
    return false;
  }

  @Override
  public void free() {
    boolean isFree = false;
    while (!isFree) {
      isFree = tryFree();
    }
  }

  @Override
  public boolean tryFree() {
    Cell<V, T> cell = table.find(this);
    return cell == null || cell.tryFree();
  }

  @SuppressWarnings("ReferenceEquality") // Holders that are equal are still different memory.
  boolean isSameAs(Location<?, ?> other) {
    return holder == other.holder && field == other.field && index == other.index;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The holder's type fixes V, and its nullness.
  CellState<V, T> readPlain() {
    Object value;
    if (field != null) {
      value = field.read(holder);
    } else if (holder instanceof long[]) {
      value = (long) LONG.getVolatile((long[]) holder, index);
    } else {
      value = Slots.read((Object[]) holder, index);
    }
    return new CellState<>(true, (V) value, null);
  }

  void writePlain(V value) {
    if (field != null) {
      field.write(holder, value);
    } else if (holder instanceof long[]) {
      LONG.setVolatile((long[]) holder, index, (long) (Long) value);
    } else {
      Slots.write((Object[]) holder, index, value);
    }
  }

  private boolean holds(CellState<V, T> seen, V value, @Nullable T tag) {
    return seen.tag() == tag
        && (seen.value() == value
            || (field == null && holder instanceof long[] && seen.value().equals(value)));
  }

  /** The write-back must not be the first to find out, since it could not fail cleanly. */
  private void checkStorable(@Nullable Object value) {
    if (field != null) {
      return;
    } else if (holder instanceof long[]) {
      requireNonNull(value, "value is null");
    } else if (value != null && !holder.getClass().getComponentType().isInstance(value)) {
      throw new ArrayStoreException(value.getClass().getName());
    }
  }
}
