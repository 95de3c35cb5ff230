package io.github.unlatched.keys;

import java.util.UUID;

/** {@link KeyEncoding#forUuids}. The name of this enum and of its constant are serial form. */
enum UuidEncoding implements KeyEncoding<UUID> {
  INSTANCE;

  @Override
  public int length(UUID key) {
    return 2 * Long.BYTES;
  }

  @Override
  public int byteAt(UUID key, int index) {
    return index < Long.BYTES
        ? SignedBytes.byteAt(key.getMostSignificantBits(), Long.BYTES, index)
        : SignedBytes.byteAt(key.getLeastSignificantBits(), Long.BYTES, index - Long.BYTES);
  }

  @Override
  public int compare(UUID left, UUID right) {
    return left.compareTo(right);
  }
}
