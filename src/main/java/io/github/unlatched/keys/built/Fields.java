package io.github.unlatched.keys.built;

import io.github.unlatched.keys.FieldEncoding;
import io.github.unlatched.keys.KeyEncoding;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * An order by fields, whose {@link KeyBytes} follow each other. Its name and field are serial form.
 */
public final class Fields<K> implements FieldEncoding<K>, Serializable {
  private static final long serialVersionUID = 1;

  private final Field<K>[] fields;

  @SuppressWarnings("unchecked") // The array holds only those fields.
  private Fields(Stream<Field<K>> fields) {
    this.fields = (Field<K>[]) fields.toArray(Field<?>[]::new);
  }

  public static <K> Fields<K> of(Field<K> field) {
    return new Fields<>(Stream.of(field));
  }

  /** Returns the order of any encoding, as fields. */
  public static <K> Fields<K> of(KeyEncoding<K> encoding) {
    return encoding instanceof Fields
        ? (Fields<K>) encoding
        : new Fields<>(Field.<K>allOf(encoding).stream());
  }

  /** Returns this order of whatever a function reads from a larger key. */
  public <W> Fields<W> within(Function<? super W, ? extends K> step) {
    return new Fields<>(Stream.of(fields).map(field -> field.<W>within(step)));
  }

  /** Returns this order with more fields. */
  public Fields<K> then(Fields<K> more) {
    return new Fields<>(Stream.concat(Stream.of(fields), Stream.of(more.fields)));
  }

  @Override
  public FieldEncoding<K> thenComparingInt(ToIntFunction<? super K> field) {
    return then(of(Field.ofInt(field)));
  }

  @Override
  public FieldEncoding<K> thenComparingLong(ToLongFunction<? super K> field) {
    return then(of(Field.ofLong(field)));
  }

  @Override
  public FieldEncoding<K> thenComparingDouble(ToDoubleFunction<? super K> field) {
    return then(of(Field.ofDouble(field)));
  }

  @Override
  public FieldEncoding<K> thenComparingString(Function<? super K, String> field) {
    return then(of(Field.ofString(field)));
  }

  @Override
  public FieldEncoding<K> thenComparingBytes(Function<? super K, byte[]> field) {
    return then(of(Field.ofBytes(field)));
  }

  @Override
  public FieldEncoding<K> reversed() {
    return new Fields<>(Stream.of(fields).map(Field::reversed));
  }

  @Override
  public int compare(K left, K right) {
    for (Field<K> field : fields) {
      int side = field.compare(left, right);
      if (side != 0) {
        return side;
      }
    }
    return 0;
  }

  @Override
  public int length(K key) {
    return window(key, Integer.MAX_VALUE, Integer.MAX_VALUE).length();
  }

  @Override
  public int byteAt(K key, int index) {
    return window(key, index, index + 1).byteAt(index);
  }

  /** Throws now whatever reading a key's bytes could throw later. */
  public void check(K key) {
    window(key, 0, Integer.MAX_VALUE);
  }

  /** Reads each field at most once, and none that lies beyond the window. */
  public void write(K key, KeyBytes out) {
    for (int index = 0; index < fields.length && !out.isFull(); index++) {
      out.beginField(fields[index].isReversed, index == fields.length - 1);
      fields[index].write(key, out);
    }
  }

  private KeyBytes window(K key, int start, int limit) {
    KeyBytes bytes = new KeyBytes(start, limit);
    write(key, bytes);
    return bytes;
  }

  /** Under a {@code readObject}, a stream would look for the functions in our own loader. */
  private Object readResolve() throws InvalidObjectException {
    if (fields == null || Arrays.asList(fields).contains(null)) {
      throw new InvalidObjectException("a field of the order is null");
    }
    return this;
  }
}
