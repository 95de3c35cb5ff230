package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.views.Equality;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** {@link Equality} for ordered maps. */
public final class OrderedEquality {
  private OrderedEquality() {}

  /** Takes linear time if both maps have the same comparator. */
  public static boolean ofMaps(Map<?, ?> map, Owner<?, ?> source, @Nullable Object other) {
    if (!(other instanceof Map)) {
      return false;
    }
    Map<?, ?> that = (Map<?, ?>) other;
    Comparator<?> order = source.store().comparator();
    try {
      boolean isInStep =
          that instanceof SortedMap && ((SortedMap<?, ?>) that).comparator() == order;
      return isInStep
          ? matchInStep(source.cursor(), that, order)
          : Equality.includes(map, that) && Equality.includes(that, source);
    } catch (ClassCastException | NullPointerException foreignKey) {
      return false;
    }
  }

  private static boolean matchInStep(
      Cursor<?, ?> cursor, Map<?, ?> sorted, @Nullable Comparator<?> order) {
    Iterator<? extends Map.Entry<?, ?>> entries = sorted.entrySet().iterator();
    for (; cursor.hasEntry() && entries.hasNext(); cursor.advance()) {
      Map.Entry<?, ?> entry = entries.next();
      if (entry.getKey() == null
          || Order.compare(order, cursor.key(), entry.getKey()) != 0
          || !Equality.isSame(entry.getValue(), cursor.value())) {
        return false;
      }
    }
    return !cursor.hasEntry() && !entries.hasNext();
  }
}
