package io.github.unlatched.bursttrie;

import java.util.Arrays;

/**
 * A copy of a key's bytes between two depths: the stem or the spine of an index node. It is kept as
 * the keys are, in bytes or in chars, so that they can be compared with it in bulk.
 */
abstract class Stretch {
  /** The depth of the first byte. */
  final int start;

  final int end;

  private Stretch(int start, int end) {
    this.start = start;
    this.end = end;
  }

  static Stretch none() {
    return OfBytes.NONE;
  }

  static Stretch of(String text, int start, int end) {
    char[] chars = new char[((end + 1) >> 1) - (start >> 1)];
    text.getChars(start >> 1, (end + 1) >> 1, chars, 0);
    return new OfText(start, end, chars);
  }

  final int length() {
    return end - start;
  }

  abstract int digitAt(int depth);

  final Stretch between(int from, int to) {
    return from >= to ? none() : copy(from, to);
  }

  /** Returns this followed by a stretch that starts where this ends. */
  final Stretch then(Stretch next) {
    return length() == 0 ? next : next.length() == 0 ? this : joined(next);
  }

  abstract Stretch copy(int from, int to);

  abstract Stretch joined(Stretch next);

  static final class OfBytes extends Stretch {
    private static final Stretch NONE = new OfBytes(0, new byte[0]);

    final byte[] bytes;

    OfBytes(int start, byte[] bytes) {
      super(start, start + bytes.length);
      this.bytes = bytes;
    }

    @Override
    int digitAt(int depth) {
      return 1 + (bytes[depth - start] & 0xFF);
    }

    @Override
    Stretch copy(int from, int to) {
      return new OfBytes(from, Arrays.copyOfRange(bytes, from - start, to - start));
    }

    @Override
    Stretch joined(Stretch next) {
      byte[] both = Arrays.copyOf(bytes, length() + next.length());
      System.arraycopy(((OfBytes) next).bytes, 0, both, length(), next.length());
      return new OfBytes(start, both);
    }
  }

  static final class OfText extends Stretch {
    /** If either end is at an odd depth, only half of the char there counts. */
    final char[] chars;

    private OfText(int start, int end, char[] chars) {
      super(start, end);
      this.chars = chars;
    }

    /** Returns where the char that holds a byte is in the array. */
    int indexOf(int depth) {
      return (depth >> 1) - (start >> 1);
    }

    @Override
    int digitAt(int depth) {
      return 1 + ((chars[indexOf(depth)] >>> ((~depth & 1) * Byte.SIZE)) & 0xFF);
    }

    @Override
    Stretch copy(int from, int to) {
      return new OfText(from, to, Arrays.copyOfRange(chars, indexOf(from), indexOf(to + 1)));
    }

    @Override
    Stretch joined(Stretch next) {
      char[] more = ((OfText) next).chars;
      int seam = indexOf(end);
      char[] both = Arrays.copyOf(chars, seam + more.length);
      System.arraycopy(more, 0, both, seam, more.length);
      if ((end & 1) == 1) {
        both[seam] = (char) ((chars[seam] & 0xFF00) | (more[0] & 0xFF));
      }
      return new OfText(start, next.end, both);
    }
  }
}
