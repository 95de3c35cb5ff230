package io.github.unlatched.internal.guesses;

import io.github.unlatched.keys.built.KeyBytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the columns that some keys have, nearest to the key first. */
final class Columns {
  /** A key's fields, theirs, and theirs. */
  private static final int MAX_DEPTH = 3;

  /** With the depth, these bound the work on a key that leads to a whole graph of objects. */
  private static final int MAX_ROUTES = 96;

  private static final int MAX_SLICES = 96;

  private final List<Object> keys;
  private final List<Column> found = new ArrayList<>();
  private int slices;

  private Columns(List<Object> keys) {
    this.keys = keys;
  }

  static List<Column> of(List<Object> keys, boolean mayReadFields) {
    Columns columns = new Columns(keys);
    List<Route> routes = new ArrayList<>(List.of(Route.KEY));
    for (int index = 0; index < Math.min(routes.size(), MAX_ROUTES); index++) {
      Route route = routes.get(index);
      Object value = columns.someValueAt(route);
      if (value != null && !columns.add(route, value) && mayReadFields) {
        List<Route> fields =
            route.depth() < MAX_DEPTH ? route.onwards(value.getClass()) : List.of();
        columns.addSlices(fields);
        routes.addAll(fields);
      }
    }
    return columns.found;
  }

  /** Starts in the middle, since the keys at the ends are often sentinels. */
  private @Nullable Object someValueAt(Route route) {
    for (int index = 0; index < keys.size(); index++) {
      Object value = route.valueIn(keys.get((index + keys.size() / 2) % keys.size()));
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  /** Adds the columns of a value and returns true, unless it is of an unknown class. */
  private boolean add(Route route, Object value) {
    if (route.type() == long.class || isIndex(route)) {
      found.add(new Column.OfInteger(route, Way.USUAL));
      found.add(new Column.OfInteger(route, Way.UNSIGNED));
      return true;
    } else if (!new Column.OfValue(Route.KEY, value, Way.USUAL).write(value, new KeyBytes(0, 0))) {
      return false;
    }
    found.add(new Column.OfValue(route, value, Way.USUAL));
    Way rarer = JdkValues.rarerWayOf(value);
    if (rarer != null) {
      found.add(new Column.OfValue(route, value, rarer));
    }
    return true;
  }

  /** These come before the whole array, which sorts alike only while every slice fills its own. */
  private void addSlices(List<Route> fields) {
    List<Route> indexes = new ArrayList<>(fields);
    indexes.removeIf(field -> !isIndex(field));
    for (Route array : fields) {
      for (int pair = 0;
          array.type() == byte[].class
              && pair < indexes.size() * indexes.size()
              && slices < MAX_SLICES;
          pair++) {
        Route offset = indexes.get(pair / indexes.size());
        Route length = indexes.get(pair % indexes.size());
        if (offset != length) {
          slices++;
          found.add(new Column.OfSlice(array, offset, length, Way.USUAL));
          found.add(new Column.OfSlice(array, offset, length, Way.SIGNED));
        }
      }
    }
  }

  private static boolean isIndex(Route route) {
    return route.type() == int.class || route.type() == short.class;
  }
}
