package io.github.unlatched.internal;

import static io.github.unlatched.internal.Store.checkFunction;
import static io.github.unlatched.internal.Store.checkValue;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The operations that visit every entry of a map. */
public final class Traversals {
  private Traversals() {}

  static <K, V> void forEach(Traversable<K, V> map, BiConsumer<? super K, ? super V> action) {
    checkFunction(action);
    map.cursor().forEachRemaining(action);
  }

  static <K, V> void replaceAll(
      Traversable<K, V> map, BiFunction<? super K, ? super V, ? extends V> function) {
    checkFunction(function);
    forEach(map, (key, value) -> map.store().replaceSeen(key, value, function));
  }

  static <K, V, T> boolean removeIf(
      Traversable<K, V> map, Projection<K, V, T> projection, Predicate<? super T> filter) {
    checkFunction(filter);
    boolean[] removed = {false};
    forEach(
        map,
        (key, value) -> {
          if (filter.test(projection.of(key, value)) && map.store().removeSeen(key, value)) {
            removed[0] = true;
          }
        });
    return removed[0];
  }

  static boolean containsValue(Traversable<?, ?> map, Object value) {
    checkValue(value);
    for (Cursor<?, ?> cursor = map.cursor(); cursor.hasEntry(); cursor.advance()) {
      if (Objects.equals(value, cursor.value())) {
        return true;
      }
    }
    return false;
  }

  /** Map equality by inclusion both ways, since a size may be out of date as soon as it is read. */
  public static boolean hasSameEntries(Map<?, ?> map, @Nullable Object other) {
    if (!(other instanceof Map)) {
      return false;
    }
    Map<?, ?> that = (Map<?, ?>) other;
    try {
      return includes(map, that) && includes(that, map);
    } catch (ClassCastException | NullPointerException foreignKey) {
      return false;
    }
  }

  /** Set equality likewise. */
  static boolean hasSameElements(Set<?> set, @Nullable Object other) {
    if (!(other instanceof Set)) {
      return false;
    }
    Set<?> that = (Set<?>) other;
    try {
      return set.containsAll(that) && that.containsAll(set);
    } catch (ClassCastException | NullPointerException foreignElement) {
      return false;
    }
  }

  private static boolean includes(Map<?, ?> whole, Map<?, ?> part) {
    for (Map.Entry<?, ?> entry : part.entrySet()) {
      Object value = entry.getValue();
      if (value == null || !value.equals(whole.get(entry.getKey()))) {
        return false;
      }
    }
    return true;
  }
}
