package io.github.unlatched.keys.built;

import static java.util.Objects.requireNonNull;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Reads a field that is part of an array. Its name and fields are serial form. */
@SuppressWarnings("serial") // As serializable as its functions.
final class Slicer<K> implements Function<K, Slicer.Slice>, Serializable {
  private static final long serialVersionUID = 1;

  private final Function<? super K, byte[]> array;
  private final ToIntFunction<? super K> offset;
  private final ToIntFunction<? super K> length;

  Slicer(
      Function<? super K, byte[]> array,
      ToIntFunction<? super K> offset,
      ToIntFunction<? super K> length) {
    this.array = requireNonNull(array, "function is null");
    this.offset = requireNonNull(offset, "function is null");
    this.length = requireNonNull(length, "function is null");
  }

  @Override
  public Slice apply(K key) {
    return new Slice(
        Field.present(array.apply(key)), offset.applyAsInt(key), length.applyAsInt(key));
  }

  /** Under a {@code readObject}, a stream would look for the functions in our own loader. */
  private Object readResolve() throws InvalidObjectException {
    if (array == null || offset == null || length == null) {
      throw new InvalidObjectException("a slice in the order lacks a function");
    }
    return this;
  }

  /** One key's part. */
  static final class Slice {
    private final byte[] bytes;
    private final int start;
    private final int end;

    Slice(byte[] bytes, int offset, int length) {
      this.bytes = bytes;
      this.start = Objects.checkFromIndexSize(offset, length, bytes.length);
      this.end = offset + length;
    }

    void write(KeyBytes out) {
      out.putBytes(bytes, start, end - start, false);
    }

    int compareTo(Slice other) {
      return Arrays.compareUnsigned(bytes, start, end, other.bytes, other.start, other.end);
    }
  }
}
