package io.github.unlatched.keys;

/** {@link KeyEncoding#forEnums}. The name of this enum and of its constant are serial form. */
enum EnumEncoding implements KeyEncoding<Enum<?>> {
  INSTANCE;

  @Override
  public int length(Enum<?> key) {
    return Integer.BYTES;
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // That is their order.
  public int byteAt(Enum<?> key, int index) {
    return SignedBytes.byteAt(key.ordinal(), Integer.BYTES, index);
  }

  @Override
  @SuppressWarnings("unchecked") // Constants of two enums get the ClassCastException they are owed.
  public int compare(Enum<?> left, Enum<?> right) {
    return ((Comparable<Object>) left).compareTo(right);
  }
}
