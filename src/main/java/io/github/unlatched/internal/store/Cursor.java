package io.github.unlatched.internal.store;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A position in a traversal by one thread. It holds the entry it stands on, so that entry stays
 * readable whatever happens to the collection.
 */
public abstract class Cursor<K, V> {
  private @Nullable K key;
  private @Nullable V value;

  /** Moves to the entry that now follows this one, or to the end. */
  public abstract void advance();

  /** Reads the entry again if it has changed, where the JDK's spliterator would. */
  public void refresh() {}

  /** Hands over each entry that is left. The action is free to remove its key and change it. */
  public void forEachRemaining(BiConsumer<? super K, ? super V> action) {
    while (hasEntry()) {
      K currentKey = key();
      V currentValue = value();
      advance();
      action.accept(currentKey, currentValue);
    }
  }

  /**
   * Tries to update the key that was last passed without a search. Failing that, it does nothing.
   *
   * @param seen the very value that the key must have, or null for any
   * @param replacement the new value, or null to remove the key
   */
  public boolean tryUpdatePassed(K passedKey, @Nullable V seen, @Nullable V replacement) {
    return false;
  }

  protected final void standOn(K key, V value) {
    this.key = key;
    this.value = value;
  }

  protected final void finish() {
    key = null;
    value = null;
  }

  public final boolean hasEntry() {
    return key != null;
  }

  public final K key() {
    return present(key);
  }

  public final V value() {
    return present(value);
  }

  /**
   * Returns the value that an iterator hands out, which is the one first read unless overridden.
   */
  public V valueToReturn() {
    return value();
  }

  public final @Nullable K keyOrNull() {
    return key;
  }

  public final Map.@Nullable Entry<K, V> entryOrNull() {
    return key == null ? null : new SimpleImmutableEntry<>(key, value());
  }

  /** Returns part of an entry that must exist. */
  public static <T> T present(@Nullable T part) {
    if (part == null) {
      throw noEntry();
    }
    return part;
  }

  public static NoSuchElementException noEntry() {
    return new NoSuchElementException("no entry left");
  }
}
