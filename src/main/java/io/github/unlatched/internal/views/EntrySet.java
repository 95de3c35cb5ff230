package io.github.unlatched.internal.views;

import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The entries of a map. */
public abstract class EntrySet<K, V> extends SetView<K, V, Map.Entry<K, V>> {
  @Override
  protected Projection<K, V, Map.Entry<K, V>> projection() {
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
    return Traversals.removeIf(source(), projection(), filter);
  }
}
