package io.github.unlatched.keys.built;

import io.github.unlatched.keys.KeyEncoding;

/** The bytes of one key's field, where that is no whole string or array. */
interface Span {
  int size();

  /** Returns a byte, from 0 to 255. */
  int byteAt(int index);

  /** The bytes that an encoding shows. */
  final class Encoded implements Span {
    private final KeyEncoding<Object> encoding;
    private final Object value;
    private final int size;

    Encoded(KeyEncoding<Object> encoding, Object value) {
      this.encoding = encoding;
      this.value = value;
      this.size = encoding.length(value);
      if (size < 0) {
        throw new IllegalArgumentException("the encoding of a field gives a length of " + size);
      }
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public int byteAt(int index) {
      int unit = encoding.byteAt(value, index);
      if (unit >>> Byte.SIZE != 0) {
        throw new IllegalArgumentException(
            "the encoding gives " + unit + " as byte " + index + " of a field, outside 0 to 255");
      }
      return unit;
    }
  }
}
