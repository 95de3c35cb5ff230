package io.github.unlatched.keys;

import java.util.Objects;

/** Shows a signed number as bytes that sort as the number does. */
final class SignedBytes {
  private SignedBytes() {}

  static int byteAt(long number, int width, int index) {
    Objects.checkIndex(index, width);
    int bits = (int) (number >>> (Byte.SIZE * (width - 1 - index))) & 0xFF;
    return index == 0 ? bits ^ 0x80 : bits;
  }
}
