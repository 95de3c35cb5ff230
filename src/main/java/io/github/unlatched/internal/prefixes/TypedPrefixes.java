package io.github.unlatched.internal.prefixes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The prefixes that are built in, for the keys of one {@link KeyType}. */
public final class TypedPrefixes extends Prefixes {
  private static final char[] NO_STEM = {};

  /** Those of longs in their natural order. */
  public static final Prefixes LONG = new TypedPrefixes(KeyType.LONG, null, 0, NO_STEM, 0);

  /** Those of integers likewise. A search takes a short cut for these two. */
  public static final Prefixes INTEGER = new TypedPrefixes(KeyType.INTEGER, null, 0, NO_STEM, 0);

  private final KeyType type;

  /** For constants, their enum: those of another must be compared, and so refused. */
  private final @Nullable Class<?> onlyClass;

  private final char[] stem;

  private TypedPrefixes(
      KeyType type, @Nullable Class<?> onlyClass, int flip, char[] stem, int start) {
    super(type.isExact, true, false, start, flip);
    this.type = type;
    this.onlyClass = onlyClass;
    this.stem = stem;
  }

  static TypedPrefixes of(KeyType type) {
    if (type == KeyType.LONG || type == KeyType.INTEGER) {
      return (TypedPrefixes) (type == KeyType.LONG ? LONG : INTEGER);
    }
    return new TypedPrefixes(type, null, 0, NO_STEM, 0);
  }

  Prefixes only(Class<?> enumClass) {
    return new TypedPrefixes(type, enumClass, flip, stem, start);
  }

  @Override
  TypedPrefixes reversed() {
    return new TypedPrefixes(type, onlyClass, ~flip, stem, start);
  }

  @Override
  public Prefixes startingAt(int unit) {
    return new TypedPrefixes(type, onlyClass, flip, NO_STEM, unit);
  }

  @Override
  public boolean accepts(Object key) {
    return onlyClass == null ? type.accepts(key) : onlyClass.isInstance(key);
  }

  @Override
  public Object read(Object key) {
    return key;
  }

  @Override
  public boolean fits(Object key) {
    return this == LONG ? key instanceof Long : accepts(key) && compareToStem(key) == 0;
  }

  @Override
  public int compareToStem(Object key) {
    if (stem.length == 0) {
      return 0;
    }
    int side = compareChars((String) key);
    return flip == 0 ? side : -side;
  }

  @Override
  public long prefix(Object key) {
    return this == LONG ? (long) (Long) key : type.prefix(key, start) ^ flip;
  }

  @Override
  public Prefixes spanning(Object first, Object last) {
    if (type != KeyType.TEXT && type != KeyType.CASELESS_TEXT) {
      return this;
    }
    String low = (String) first;
    String high = (String) last;
    int limit = Math.min(MAX_STEM, Math.min(low.length(), high.length()));
    int length = 0;
    while (length < limit && isStemUnit(unit(low, length), unit(high, length))) {
      length++;
    }
    if (length == stem.length && length == start && compareToStem(first) == 0) {
      return this;
    }
    char[] shared = new char[length];
    for (int index = 0; index < length; index++) {
      shared[index] = unit(low, index);
    }
    return new TypedPrefixes(type, onlyClass, flip, shared, length);
  }

  @Override
  public boolean agreesWith(@Nullable Prefixes other) {
    return other == this
        || (other instanceof TypedPrefixes
            && type == ((TypedPrefixes) other).type
            && start == other.start
            && Arrays.equals(stem, ((TypedPrefixes) other).stem));
  }

  private int compareChars(String key) {
    int shared = Math.min(stem.length, key.length());
    for (int index = 0; index < shared; index++) {
      int difference = unit(key, index) - stem[index];
      if (difference != 0) {
        return difference;
      }
    }
    return shared - stem.length;
  }

  private char unit(String key, int index) {
    char unit = key.charAt(index);
    return type == KeyType.TEXT ? unit : Packing.withoutCase(unit);
  }

  private boolean isStemUnit(char unit, char other) {
    return unit == other && (type == KeyType.TEXT || unit != Packing.BEYOND_CASE);
  }
}
