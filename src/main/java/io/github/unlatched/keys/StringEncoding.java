package io.github.unlatched.keys;

/** {@link KeyEncoding#forStrings}. The name of this enum and of its constant are serial form. */
enum StringEncoding implements KeyEncoding<String> {
  INSTANCE;

  @Override
  public int length(String key) {
    return Math.multiplyExact(key.length(), 2);
  }

  @Override
  public int byteAt(String key, int index) {
    char unit = key.charAt(index >> 1);
    return (index & 1) == 0 ? unit >>> 8 : unit & 0xFF;
  }

  @Override
  public int compare(String left, String right) {
    return left.compareTo(right);
  }
}
