package io.github.unlatched.keys.built;

/**
 * The bytes of one field. They sort as the field does, and none begin another's, so fields can be
 * strung together, and complemented to reverse them.
 *
 * <p>A number is a byte for its sign and length, then its significant bytes, so that several small
 * ones fit in a prefix. A string or array comes in groups of eight bytes, padded with zeros, each
 * followed by a count of its real ones; so any byte is found in constant time.
 *
 * <p>One that is last and rises is <em>bare</em>, since nothing follows it or complements it. So
 * there a key begins with another just if its field does, which a search by prefix needs.
 */
final class FieldBytes {
  private static final int GROUP = 8;

  private FieldBytes() {}

  static int length(long number) {
    return 1 + (71 - Long.numberOfLeadingZeros(number ^ (number >> 63))) / Byte.SIZE;
  }

  static int length(Object sequence, boolean isBare) {
    long size = size(sequence);
    return Math.toIntExact(isBare ? size : (size / GROUP + 1) * (GROUP + 1));
  }

  /** Returns the bytes from one of them on, at the high end of a word. */
  static long word(long number, int start) {
    int significant = length(number) - 1;
    long body = significant == 0 ? 0 : number << (Long.SIZE - Byte.SIZE * significant);
    long header = number < 0 ? 0x7F - significant : 0x80 + significant;
    return start == 0 ? (header << 56) | (body >>> Byte.SIZE) : body << (Byte.SIZE * (start - 1));
  }

  /** Returns up to eight bytes likewise. */
  static long word(Object sequence, boolean isBare, int start, int count) {
    long size = size(sequence);
    long word = 0;
    for (int index = 0; index < count; index++) {
      long unit =
          isBare ? byteAt(sequence, start + index) : groupedByteAt(sequence, size, start + index);
      word |= unit << (56 - Byte.SIZE * index);
    }
    return word;
  }

  private static long groupedByteAt(Object sequence, long size, int index) {
    int before = index / (GROUP + 1) * GROUP;
    int place = index % (GROUP + 1);
    if (place == GROUP) {
      return Math.min(GROUP, size - before);
    }
    return before + place < size ? byteAt(sequence, before + place) : 0;
  }

  private static long size(Object sequence) {
    return sequence instanceof String
        ? 2L * ((String) sequence).length()
        : sequence instanceof byte[] ? ((byte[]) sequence).length : ((Span) sequence).size();
  }

  private static int byteAt(Object sequence, int index) {
    if (sequence instanceof String) {
      return (((String) sequence).charAt(index >> 1) >>> ((~index & 1) * Byte.SIZE)) & 0xFF;
    }
    return sequence instanceof byte[]
        ? ((byte[]) sequence)[index] & 0xFF
        : ((Span) sequence).byteAt(index);
  }
}
