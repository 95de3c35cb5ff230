package io.github.unlatched.keys.built;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.keys.KeyEncoding;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One part of an order of {@link Fields}. Its name, fields and kinds are serial form. */
@SuppressWarnings({"serial", "unchecked"}) // Each factory ties a function's type to its kind.
public final class Field<K> implements Serializable {
  private static final long serialVersionUID = 1;

  private enum Kind {
    INT,
    LONG,
    DOUBLE,
    STRING,
    BYTES,
    SLICE,

    /** Its function is an encoding. */
    ENCODED
  }

  final boolean isReversed;
  private final Kind kind;
  private final Object function;

  /** The functions that lead from a key to what the field's own is given; or null for none. */
  private final Function<Object, ?> @Nullable [] path;

  private Field(Kind kind, Object function) {
    this(kind, function, false, null);
  }

  private Field(
      Kind kind, Object function, boolean isReversed, Function<Object, ?> @Nullable [] path) {
    this.path = path;
    this.kind = kind;
    this.function = requireNonNull(function, "function is null");
    this.isReversed = isReversed;
  }

  public static <K> Field<K> ofInt(ToIntFunction<? super K> function) {
    return new Field<>(Kind.INT, function);
  }

  public static <K> Field<K> ofLong(ToLongFunction<? super K> function) {
    return new Field<>(Kind.LONG, function);
  }

  public static <K> Field<K> ofDouble(ToDoubleFunction<? super K> function) {
    return new Field<>(Kind.DOUBLE, function);
  }

  public static <K> Field<K> ofString(Function<? super K, String> function) {
    return new Field<>(Kind.STRING, function);
  }

  public static <K> Field<K> ofBytes(Function<? super K, byte[]> function) {
    return new Field<>(Kind.BYTES, function);
  }

  public static <K> Field<K> ofSlice(
      Function<? super K, byte[]> array,
      ToIntFunction<? super K> offset,
      ToIntFunction<? super K> length) {
    return new Field<>(Kind.SLICE, new Slicer<K>(array, offset, length));
  }

  /** Returns the fields that order keys as an encoding does, which is not itself made of fields. */
  @SuppressWarnings("ReferenceEquality") // The encodings named here are singletons.
  static <K> List<Field<K>> allOf(KeyEncoding<?> encoding) {
    if (encoding == KeyEncoding.forLongs()) {
      return List.of(ofLong(Part.LONG));
    } else if (encoding == KeyEncoding.forIntegers()) {
      return List.of(ofLong(Part.INTEGER));
    } else if (encoding == KeyEncoding.forInstants()) {
      return List.of(ofLong(Part.SECONDS), ofLong(Part.NANOS));
    } else if (encoding == KeyEncoding.<Part>forEnums()) {
      return List.of(ofLong(Part.ORDINAL));
    } else if (encoding == KeyEncoding.forStrings()) {
      return List.of(new Field<>(Kind.STRING, Part.WHOLE));
    } else if (encoding == KeyEncoding.forBytes()) {
      return List.of(new Field<>(Kind.BYTES, Part.WHOLE));
    }
    return List.of(new Field<>(Kind.ENCODED, requireNonNull(encoding, "encoding is null")));
  }

  static <T> T present(@Nullable T field) {
    return requireNonNull(field, "a field of the key is null");
  }

  Field<K> reversed() {
    return new Field<>(kind, function, !isReversed, path);
  }

  /** Returns this field of whatever a function reads from a larger key. */
  <W> Field<W> within(Function<? super W, ? extends K> step) {
    Function<?, ?>[] longer = new Function<?, ?>[path == null ? 1 : path.length + 1];
    longer[0] = requireNonNull(step, "function is null");
    if (path != null) {
      System.arraycopy(path, 0, longer, 1, path.length);
    }
    return new Field<>(kind, function, isReversed, (Function<Object, ?>[]) longer);
  }

  void write(K key, KeyBytes out) {
    Object holder = holderIn(key);
    if (isNumber()) {
      out.putNumber(numberIn(holder));
    } else if (kind == Kind.STRING) {
      out.putText((String) sequenceIn(holder));
    } else if (kind == Kind.BYTES) {
      byte[] bytes = (byte[]) sequenceIn(holder);
      out.putBytes(bytes, 0, bytes.length, false);
    } else if (kind == Kind.SLICE) {
      ((Slicer.Slice) sequenceIn(holder)).write(out);
    } else {
      out.putEncoded((KeyEncoding<Object>) function, holder);
    }
  }

  int compare(K left, K right) {
    Object first = holderIn(isReversed ? right : left);
    Object second = holderIn(isReversed ? left : right);
    if (function == Part.ORDINAL) { // Only this refuses a constant of another enum.
      return ((Comparable<Object>) first).compareTo(second);
    } else if (isNumber()) {
      return Long.compare(numberIn(first), numberIn(second));
    } else if (kind == Kind.ENCODED) {
      return ((KeyEncoding<Object>) function).compare(first, second);
    } else if (kind == Kind.SLICE) {
      return ((Slicer.Slice) sequenceIn(first)).compareTo((Slicer.Slice) sequenceIn(second));
    }
    return kind == Kind.STRING
        ? ((String) sequenceIn(first)).compareTo((String) sequenceIn(second))
        : Arrays.compareUnsigned((byte[]) sequenceIn(first), (byte[]) sequenceIn(second));
  }

  private boolean isNumber() {
    return kind == Kind.LONG || kind == Kind.INT || kind == Kind.DOUBLE;
  }

  /** Returns a long that sorts as the field's number does. */
  private long numberIn(Object holder) {
    if (kind == Kind.LONG) {
      return ((ToLongFunction<Object>) function).applyAsLong(holder);
    } else if (kind == Kind.INT) {
      return ((ToIntFunction<Object>) function).applyAsInt(holder);
    }
    return KeyBytes.sortable(((ToDoubleFunction<Object>) function).applyAsDouble(holder));
  }

  /** Returns the field's string, byte array or slice. */
  private Object sequenceIn(Object holder) {
    return present(((Function<Object, ?>) function).apply(holder));
  }

  private Object holderIn(K key) {
    Object holder = key;
    for (int index = 0; path != null && index < path.length; index++) {
      holder = present(path[index].apply(holder));
    }
    return holder;
  }

  /** Under a {@code readObject}, a stream would look for the functions in our own loader. */
  private Object readResolve() throws InvalidObjectException {
    if (kind == null || function == null || (path != null && Arrays.asList(path).contains(null))) {
      throw new InvalidObjectException("a field of the order has no kind or function");
    }
    return this;
  }
}
