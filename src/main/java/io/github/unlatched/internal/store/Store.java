package io.github.unlatched.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The single-key operations of a concurrent map, with their argument checks, built on one read and
 * one conditional write that an algorithm supplies.
 *
 * <p>User functions run between the two, outside any structural step, so they may use the map. The
 * write compares values by identity: a function runs again only if its own key's value changed.
 */
public abstract class Store<K, V> {
  static {
    Handles.initialize(Expected.class, Slots.class);
  }

  /** Returns the value of a non-null key, or null. Linearizable. */
  protected abstract @Nullable V find(Object key);

  /**
   * Sets a non-null key's value if its current one is as expected. Linearizable.
   *
   * @param expected an {@link Expected}, null for an absent key, or the very value it must have
   * @param value the new value, or null to remove the key
   * @return the value found, whether or not it was as expected
   */
  protected abstract @Nullable V update(Object key, @Nullable Object expected, @Nullable V value);

  /** Returns the number of entries, in constant time. */
  public abstract int size();

  public final @Nullable V get(Object key) {
    return find(checkKey(key));
  }

  public final @Nullable V put(K key, V value) {
    return update(checkKey(key), Expected.ANYTHING, checkValue(value));
  }

  public final @Nullable V putIfAbsent(K key, V value) {
    return update(checkKey(key), null, checkValue(value));
  }

  public final @Nullable V remove(Object key) {
    return update(checkKey(key), Expected.ANYTHING, null);
  }

  public final boolean remove(Object key, @Nullable Object value) {
    checkKey(key);
    return value != null && updateIfEqual(key, value, null);
  }

  public final @Nullable V replace(K key, V value) {
    return update(checkKey(key), Expected.PRESENT, checkValue(value));
  }

  public final boolean replace(K key, V oldValue, V newValue) {
    return updateIfEqual(checkKey(key), checkValue(oldValue), checkValue(newValue));
  }

  public final @Nullable V computeIfAbsent(
      K key, Function<? super K, ? extends @Nullable V> function) {
    checkFunction(function);
    checkKey(key);
    checkWritable();
    return fillIn(key, function);
  }

  /** Gives an absent key a function's value. An algorithm may override this to search only once. */
  protected @Nullable V fillIn(K key, Function<? super K, ? extends @Nullable V> function) {
    V current = find(key);
    if (current != null) {
      return current;
    }
    V value = function.apply(key);
    if (value == null) {
      return null;
    }
    V rival = update(key, null, value);
    return rival == null ? value : rival;
  }

  public final @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    checkFunction(function);
    return compute(key, (same, current) -> current == null ? null : function.apply(same, current));
  }

  public final @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    checkValue(value);
    checkFunction(function);
    return mergeIn(checkKey(key), value, function);
  }

  protected @Nullable V mergeIn(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return remap(key, (same, current) -> current == null ? value : function.apply(current, value));
  }

  public final @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    checkFunction(function);
    return remap(checkKey(key), function);
  }

  /** Applies a function to a key's value. An algorithm may override this to search only once. */
  protected @Nullable V remap(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    V current = find(key);
    for (; ; ) {
      V value = function.apply(key, current);
      if (current == null && value == null) {
        return null;
      }
      V found = update(key, current, value);
      if (found == current) {
        return value;
      }
      current = found;
    }
  }

  /** Replaces a value that a traversal has just read, unless the key has been removed since. */
  public final void replaceSeen(
      Cursor<K, V> cursor, K key, V seen, BiFunction<? super K, ? super V, ? extends V> function) {
    V current = seen;
    while (current != null) {
      V value = checkValue(function.apply(key, current));
      V found = cursor.tryUpdatePassed(key, current, value) ? current : update(key, current, value);
      current = found == current ? null : found;
    }
  }

  /** Removes a key only if it still has the very value that a traversal read. */
  public final boolean removeSeen(Cursor<K, V> cursor, K key, V seen) {
    return cursor.tryUpdatePassed(key, seen, null) || update(key, seen, null) == seen;
  }

  protected boolean updateIfEqual(Object key, Object expected, @Nullable V value) {
    for (Object current = expected; ; ) { // It is often the very value, fresh from a get.
      V found = update(key, current, value);
      if (found == current) {
        return true;
      } else if (found == null || !(expected == found || expected.equals(found))) {
        return false;
      }
      current = found;
    }
  }

  /** Throws if the store takes no more writes. It is for the calls that may return after a read. */
  protected void checkWritable() {}

  public static <T> T checkKey(@Nullable T key) {
    return requireNonNull(key, "key is null");
  }

  public static <T> T checkValue(@Nullable T value) {
    return requireNonNull(value, "value is null");
  }

  public static void checkFunction(@Nullable Object function) {
    requireNonNull(function, "function is null");
  }
}
