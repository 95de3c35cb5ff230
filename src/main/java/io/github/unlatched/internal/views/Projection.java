package io.github.unlatched.internal.views;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The part of an entry that a view shows. One class with a branch, since three would make the call
 * in every iterator megamorphic.
 */
@SuppressWarnings("unchecked") // Each factory ties T to the branch that its instance takes.
public final class Projection<K, V, T> {
  private static final Projection<?, ?, ?> KEYS = new Projection<>(null);
  private static final Projection<?, ?, ?> VALUES = new Projection<>(null);
  private static final Projection<?, ?, ?> ENTRIES = new Projection<>(null);

  /** Where entries write to, if they can be set. */
  private final @Nullable Map<K, V> target;

  private Projection(@Nullable Map<K, V> target) {
    this.target = target;
  }

  public static <K, V> Projection<K, V, K> keys() {
    return (Projection<K, V, K>) KEYS;
  }

  static <K, V> Projection<K, V, V> values() {
    return (Projection<K, V, V>) VALUES;
  }

  static <K, V> Projection<K, V, Map.Entry<K, V>> entries() {
    return (Projection<K, V, Map.Entry<K, V>>) ENTRIES;
  }

  public static <K, V> Projection<K, V, Map.Entry<K, V>> entriesWritingTo(Map<K, V> target) {
    return new Projection<>(target);
  }

  public T of(K key, V value) {
    if (target != null) {
      return (T) new WritableEntry<>(target, key, value);
    } else if (this == ENTRIES) {
      return (T) new SimpleImmutableEntry<>(key, value);
    }
    return (T) (this == KEYS ? key : value);
  }

  public boolean isKeys() {
    return this == KEYS;
  }

  /** Tells whether the elements hold the key, and so are distinct and sort as the keys do. */
  public boolean holdsKey() {
    return this != VALUES;
  }

  /** Returns the order of elements that hold the key; null stands for the natural order. */
  public @Nullable Comparator<? super T> order(@Nullable Comparator<? super K> keyOrder) {
    if (this == KEYS) {
      return (Comparator<? super T>) keyOrder;
    }
    Comparator<? super K> order = keyOrder != null ? keyOrder : Projection::compareNaturally;
    Comparator<Map.Entry<K, V>> byKey =
        (left, right) -> order.compare(left.getKey(), right.getKey());
    return (Comparator<? super T>) byKey;
  }

  private static int compareNaturally(Object left, Object right) {
    return ((Comparable<Object>) left).compareTo(right);
  }
}
