package io.github.unlatched.keys;

/** {@link KeyEncoding#forIntegers}. The name of this enum and of its constant are serial form. */
enum IntegerEncoding implements KeyEncoding<Integer> {
  INSTANCE;

  @Override
  public int length(Integer key) {
    return Integer.BYTES;
  }

  @Override
  public int byteAt(Integer key, int index) {
    return SignedBytes.byteAt(key, Integer.BYTES, index);
  }

  @Override
  public int compare(Integer left, Integer right) {
    return left.compareTo(right);
  }
}
