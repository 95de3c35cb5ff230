package io.github.unlatched.internal;

import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The entries of a map. */
abstract class EntrySet<K, V> extends SetView<K, V, Map.Entry<K, V>> {
  static <K, V> EntrySet<K, V> of(Traversable<K, V> map) {
    return new EntrySet<>() {
      @Override
      Traversable<K, V> map() {
        return map;
      }
    };
  }

  @Override
  Projection<K, V, Map.Entry<K, V>> projection() {
    return Projection.entries();
  }

  @Override
  public boolean contains(@Nullable Object element) {
    if (!(element instanceof Map.Entry)) {
      return false;
    }
    Map.Entry<?, ?> entry = (Map.Entry<?, ?>) element;
    V value = map().get(entry.getKey());
    return value != null && value.equals(entry.getValue());
  }

  @Override
  public boolean remove(@Nullable Object element) {
    if (!(element instanceof Map.Entry)) {
      return false;
    }
    Map.Entry<?, ?> entry = (Map.Entry<?, ?>) element;
    return map().remove(entry.getKey(), entry.getValue());
  }

  @Override
  public boolean removeIf(Predicate<? super Map.Entry<K, V>> filter) {
    return Traversals.removeIf(map(), projection(), filter);
  }
}
