package io.github.unlatched.keys;

/** {@link KeyEncoding#forLongs}. The name of this enum and of its constant are serial form. */
enum LongEncoding implements KeyEncoding<Long> {
  INSTANCE;

  @Override
  public int length(Long key) {
    return Long.BYTES;
  }

  @Override
  public int byteAt(Long key, int index) {
    return SignedBytes.byteAt(key, Long.BYTES, index);
  }

  @Override
  public int compare(Long left, Long right) {
    return left.compareTo(right);
  }
}
