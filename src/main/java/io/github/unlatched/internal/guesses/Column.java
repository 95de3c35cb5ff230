package io.github.unlatched.internal.guesses;

import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.keys.built.KeyBytes;
import org.jspecify.annotations.Nullable;

/** A value that each key has, and a way in which such values might sort. Reading never throws. */
abstract class Column {
  final Route route;
  final Way way;

  private Column(Route route, Way way) {
    this.route = route;
    this.way = way;
  }

  /** Writes a key's value and returns true, unless the key has none that can be read. */
  abstract boolean write(Object key, KeyBytes out);

  String source() {
    return route.toString();
  }

  @Override
  public final String toString() {
    return source() + way.suffix();
  }

  /** A field of a primitive integer type. */
  static final class OfInteger extends Column {
    OfInteger(Route route, Way way) {
      super(route, way);
    }

    @Override
    boolean write(Object key, KeyBytes out) {
      Object holder = route.holderIn(key);
      if (holder != null) {
        JdkValues.writeInteger(route.integerOf(holder), way, out);
      }
      return holder != null;
    }
  }

  /** A key or field of one of the {@link JdkValues}. */
  static final class OfValue extends Column {
    /** The prefixes that the sample's value has in its natural order. */
    private final @Nullable Prefixes natural;

    OfValue(Route route, Object sample, Way way) {
      super(route, way);
      this.natural = Prefixes.of(null, sample);
    }

    @Override
    boolean write(Object key, KeyBytes out) {
      Object value = route.valueIn(key);
      return value != null && JdkValues.write(value, way, natural, out);
    }
  }

  /** The part of an array that two fields beside it mark out. */
  static final class OfSlice extends Column {
    private final Route offset;
    private final Route length;

    OfSlice(Route array, Route offset, Route length, Way way) {
      super(array, way);
      this.offset = offset;
      this.length = length;
    }

    @Override
    boolean write(Object key, KeyBytes out) {
      Object holder = route.holderIn(key);
      if (holder == null || !offset.isFieldOf(holder) || !length.isFieldOf(holder)) {
        return false;
      }
      byte[] array = (byte[]) route.valueOf(holder);
      long start = offset.integerOf(holder);
      long size = length.integerOf(holder);
      if (array == null || start < 0 || size < 0 || start + size > array.length) {
        return false;
      }
      JdkValues.writeBytes(array, (int) start, (int) size, way, out);
      return true;
    }

    @Override
    String source() {
      return route + " at " + offset + " for " + length;
    }
  }
}
