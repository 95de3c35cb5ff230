package io.github.unlatched.internal.views;

import static io.github.unlatched.internal.store.Store.checkFunction;
import static io.github.unlatched.internal.store.Store.checkValue;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Store;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The operations that visit every entry of a map. */
public final class Traversals {
  private Traversals() {}

  public static <K, V> Iterator<K> keyIterator(Traversable<K, V> map) {
    return map.iterator(Projection.keys());
  }

  public static <K, V> Spliterator<K> keySpliterator(Traversable<K, V> map) {
    return map.spliterator(Projection.keys());
  }

  /** Removes the key that an iterator last returned, which is null if it has none. */
  public static void removeReturned(Store<?, ?> store, @Nullable Object key) {
    if (key == null) {
      throw new IllegalStateException("remove() must follow a call of next()");
    }
    store.remove(key);
  }

  public static <K, V> void forEach(
      Traversable<K, V> map, BiConsumer<? super K, ? super V> action) {
    checkFunction(action);
    map.cursor().forEachRemaining(action);
  }

  public static <K, V> void replaceAll(
      Traversable<K, V> map, BiFunction<? super K, ? super V, ? extends V> function) {
    checkFunction(function);
    Cursor<K, V> cursor = map.cursor();
    cursor.forEachRemaining((key, value) -> map.store().replaceSeen(cursor, key, value, function));
  }

  static <K, V, T> boolean removeIf(
      Traversable<K, V> map, Projection<K, V, T> projection, Predicate<? super T> filter) {
    checkFunction(filter);
    boolean[] removed = {false};
    Cursor<K, V> cursor = map.cursor();
    cursor.forEachRemaining(
        (key, value) -> {
          if (filter.test(projection.of(key, value)) && removeSeen(map, cursor, key, value)) {
            removed[0] = true;
          }
        });
    return removed[0];
  }

  public static boolean containsValue(Traversable<?, ?> map, Object value) {
    checkValue(value);
    for (Cursor<?, ?> cursor = map.cursor(); cursor.hasEntry(); cursor.advance()) {
      if (Objects.equals(value, cursor.value())) {
        return true;
      }
    }
    return false;
  }

  /** Lists the entries as {@link java.util.AbstractMap} does, without calling {@code entrySet}. */
  public static String toString(Map<?, ?> map, Traversable<?, ?> source) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    forEach(source, (key, value) -> text.add(nameIn(map, key) + "=" + nameIn(map, value)));
    return text.toString();
  }

  private static Object nameIn(Map<?, ?> map, Object part) {
    return part == map ? "(this Map)" : part;
  }

  private static <K, V> boolean removeSeen(
      Traversable<K, V> map, Cursor<K, V> cursor, K key, V value) {
    Map<K, V> subclass = map.subclass();
    return subclass == null
        ? map.store().removeSeen(cursor, key, value)
        : subclass.remove(key, value);
  }
}
