package io.github.unlatched.keys;

import java.time.Instant;

/** {@link KeyEncoding#forInstants}. The name of this enum and of its constant are serial form. */
enum InstantEncoding implements KeyEncoding<Instant> {
  INSTANCE;

  @Override
  public int length(Instant key) {
    return Long.BYTES + Integer.BYTES;
  }

  @Override
  public int byteAt(Instant key, int index) {
    return index < Long.BYTES
        ? SignedBytes.byteAt(key.getEpochSecond(), Long.BYTES, index)
        : SignedBytes.byteAt(key.getNano(), Integer.BYTES, index - Long.BYTES);
  }

  @Override
  public int compare(Instant left, Instant right) {
    return left.compareTo(right);
  }
}
