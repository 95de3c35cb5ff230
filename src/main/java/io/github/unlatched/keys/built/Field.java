package io.github.unlatched.keys.built;

import static java.util.Objects.requireNonNull;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** One part of an order of {@link Fields}. Its name, fields and kinds are serial form. */
@SuppressWarnings({"serial", "unchecked"}) // Each factory ties a function's type to its kind.
public final class Field<K> implements Serializable {
  private static final long serialVersionUID = 1;

  private enum Kind {
    INT,
    LONG,
    DOUBLE,
    STRING,
    BYTES
  }

  final boolean isReversed;
  private final Kind kind;
  private final Object function;

  private Field(Kind kind, Object function, boolean isReversed) {
    this.kind = kind;
    this.function = requireNonNull(function, "function is null");
    this.isReversed = isReversed;
  }

  public static <K> Field<K> ofInt(ToIntFunction<? super K> function) {
    return new Field<>(Kind.INT, function, false);
  }

  public static <K> Field<K> ofLong(ToLongFunction<? super K> function) {
    return new Field<>(Kind.LONG, function, false);
  }

  public static <K> Field<K> ofDouble(ToDoubleFunction<? super K> function) {
    return new Field<>(Kind.DOUBLE, function, false);
  }

  public static <K> Field<K> ofString(Function<? super K, String> function) {
    return new Field<>(Kind.STRING, function, false);
  }

  public static <K> Field<K> ofBytes(Function<? super K, byte[]> function) {
    return new Field<>(Kind.BYTES, function, false);
  }

  Field<K> reversed() {
    return new Field<>(kind, function, !isReversed);
  }

  boolean isNumber() {
    return kind != Kind.STRING && kind != Kind.BYTES;
  }

  /** Returns a long that sorts as the field's number does. */
  long number(K key) {
    if (kind == Kind.LONG) {
      return ((ToLongFunction<K>) function).applyAsLong(key);
    } else if (kind == Kind.INT) {
      return ((ToIntFunction<K>) function).applyAsInt(key);
    }
    long bits = Double.doubleToLongBits(((ToDoubleFunction<K>) function).applyAsDouble(key));
    return bits ^ ((bits >> 63) >>> 1);
  }

  /** Returns the field's string or byte array. */
  Object sequence(K key) {
    return requireNonNull(((Function<K, ?>) function).apply(key), "a field of the key is null");
  }

  int compare(K left, K right) {
    K first = isReversed ? right : left;
    K second = isReversed ? left : right;
    if (isNumber()) {
      return Long.compare(number(first), number(second));
    }
    return kind == Kind.STRING
        ? ((String) sequence(first)).compareTo((String) sequence(second))
        : Arrays.compareUnsigned((byte[]) sequence(first), (byte[]) sequence(second));
  }

  /** Under a {@code readObject}, a stream would look for the functions in our own loader. */
  private Object readResolve() throws InvalidObjectException {
    if (kind == null || function == null) {
      throw new InvalidObjectException("a field of the order has no kind or function");
    }
    return this;
  }
}
