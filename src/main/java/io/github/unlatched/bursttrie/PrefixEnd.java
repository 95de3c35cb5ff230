package io.github.unlatched.bursttrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.prefixes.Encoder;
import io.github.unlatched.internal.runs.Probe;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.keys.built.Fields;
import io.github.unlatched.keys.built.KeyBytes;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A probe just above all the keys that start with a prefix. An encoding cannot make keys, so no key
 * could serve as that bound.
 */
final class PrefixEnd extends Probe {
  final Object prefix;

  PrefixEnd(Object prefix) {
    this.prefix = prefix;
  }

  @Override
  public Object source() {
    return prefix;
  }

  @Override
  @SuppressWarnings("unchecked") // A wrong type fails in the encoding.
  protected int sideOf(Object key, @Nullable Comparator<?> order) {
    KeyEncoding<Object> encoding = (KeyEncoding<Object>) requireNonNull(order);
    if (encoding instanceof Fields) {
      return sideOfFields(key, Encoder.of(encoding));
    }
    int shared = Math.min(encoding.length(prefix), encoding.length(key));
    for (int index = 0; index < shared; index++) {
      int difference = encoding.byteAt(prefix, index) - encoding.byteAt(key, index);
      if (difference != 0) {
        return difference;
      }
    }
    return 1;
  }

  /** Reads the fields once, and not once for each byte. */
  private int sideOfFields(Object key, Encoder encoder) {
    KeyBytes own = encoder.encode(prefix, 0, Integer.MAX_VALUE);
    KeyBytes other = encoder.encode(key, 0, own.length());
    int fork = own.fork(other, 0, own.length());
    return fork == own.length() || fork == other.length()
        ? 1
        : own.byteAt(fork) - other.byteAt(fork);
  }
}
