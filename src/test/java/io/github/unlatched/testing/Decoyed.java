package io.github.unlatched.testing;

import io.github.unlatched.keys.KeyEncoding;

/** A key whose first field follows the order for four keys in five, to mislead a guess. */
final class Decoyed {
  static final KeyEncoding<Decoyed> ENCODING = KeyEncoding.comparingInt(key -> key.id);

  final int decoy;
  final int id;

  Decoyed(int id) {
    this.decoy = id % 5 != 4 ? id : id % 2 == 0 ? -id : 2 * id;
    this.id = id;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Decoyed && id == ((Decoyed) other).id;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return "d" + id;
  }
}
