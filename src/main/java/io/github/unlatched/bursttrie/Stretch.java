package io.github.unlatched.bursttrie;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A copy of a key's bytes between two depths: the stem or the spine of an index node. */
final class Stretch {
  static final Stretch NONE = new Stretch(0, new byte[0], false);

  /** The depth of the first byte. */
  final int start;

  final byte[] bytes;

  /** The whole chars in a long stretch of a string, since only arrays can be compared in bulk. */
  final char @Nullable [] chars;

  private final boolean isText;

  Stretch(int start, byte[] bytes, boolean isText) {
    this.start = start;
    this.bytes = bytes;
    this.isText = isText;
    this.chars = isText && bytes.length >= 2 * Texts.BULK ? wholeChars() : null;
  }

  int length() {
    return bytes.length;
  }

  int end() {
    return start + bytes.length;
  }

  int digitAt(int depth) {
    return 1 + (bytes[depth - start] & 0xFF);
  }

  /** Returns the char that begins at an even depth. */
  char charAt(int depth) {
    return (char) ((bytes[depth - start] << Byte.SIZE) | (bytes[depth - start + 1] & 0xFF));
  }

  Stretch between(int from, int to) {
    return from >= to
        ? NONE
        : new Stretch(from, Arrays.copyOfRange(bytes, from - start, to - start), isText);
  }

  /** Returns this followed by a stretch that starts where this ends. */
  Stretch then(Stretch next) {
    if (length() == 0 || next.length() == 0) {
      return length() == 0 ? next : this;
    }
    byte[] both = Arrays.copyOf(bytes, length() + next.length());
    System.arraycopy(next.bytes, 0, both, length(), next.length());
    return new Stretch(start, both, isText);
  }

  private char[] wholeChars() {
    int first = (start + 1) >> 1;
    char[] whole = new char[(end() >> 1) - first];
    for (int index = 0; index < whole.length; index++) {
      whole[index] = charAt(2 * (first + index));
    }
    return whole;
  }
}
