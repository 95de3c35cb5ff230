package io.github.unlatched.keys;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;

/** {@link KeyEncoding#forBytes}. The name of this enum and of its constant are serial form. */
enum BytesEncoding implements KeyEncoding<byte[]> {
  INSTANCE;

  @Override
  public int length(byte[] key) {
    return key.length;
  }

  @Override
  public int byteAt(byte[] key, int index) {
    return key[index] & 0xFF;
  }

  @Override
  public int compare(byte[] left, byte[] right) {
    return Arrays.compareUnsigned(requireNonNull(left), requireNonNull(right));
  }
}
