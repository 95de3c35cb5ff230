package io.github.unlatched.internal.views;

import io.github.unlatched.internal.store.Cursor;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Equality of whole maps and of sets. It goes by inclusion both ways, since a size may be out of
 * date as soon as it is read, and makes the same overridable calls as the JDK's classes do.
 */
public final class Equality {
  private Equality() {}

  public static boolean ofSets(Set<?> set, @Nullable Object other) {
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

  public static boolean ofMaps(Map<?, ?> map, Traversable<?, ?> source, @Nullable Object other) {
    if (!(other instanceof Map)) {
      return false;
    }
    Map<?, ?> that = (Map<?, ?>) other;
    try {
      return includes(that, source) && includes(map, that);
    } catch (ClassCastException | NullPointerException foreignKey) {
      return false;
    }
  }

  /** Returns the hash code that {@link Map} specifies. */
  public static int hashCodeOf(Traversable<?, ?> source) {
    int sum = 0;
    for (Cursor<?, ?> cursor = source.cursor(); cursor.hasEntry(); cursor.advance()) {
      sum += cursor.key().hashCode() ^ cursor.value().hashCode();
    }
    return sum;
  }

  public static boolean includes(Map<?, ?> whole, Traversable<?, ?> part) {
    for (Cursor<?, ?> cursor = part.cursor(); cursor.hasEntry(); cursor.advance()) {
      if (!isSame(whole.get(cursor.key()), cursor.value())) {
        return false;
      }
    }
    return true;
  }

  public static boolean includes(Map<?, ?> whole, Map<?, ?> part) {
    for (Map.Entry<?, ?> entry : part.entrySet()) {
      Object key = entry.getKey();
      Object value = entry.getValue();
      if (key == null || value == null || !isSame(value, whole.get(key))) {
        return false;
      }
    }
    return true;
  }

  public static boolean isSame(@Nullable Object left, @Nullable Object right) {
    return left != null && right != null && (left == right || left.equals(right));
  }
}
