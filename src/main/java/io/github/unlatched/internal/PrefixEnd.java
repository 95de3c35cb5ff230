package io.github.unlatched.internal;

import io.github.unlatched.keys.KeyEncoding;
import java.util.Comparator;

/**
 * A probe just above all the keys that start with a prefix. An encoding cannot make keys, so no key
 * could serve as that bound.
 */
public final class PrefixEnd {
  public final Object prefix;

  PrefixEnd(Object prefix) {
    this.prefix = prefix;
  }

  /** Compares this with a key, in an order that must be an encoding. It is never equal to one. */
  @SuppressWarnings("unchecked") // A wrong type fails in the encoding.
  int compareWith(Object key, Comparator<?> order) {
    KeyEncoding<Object> encoding = (KeyEncoding<Object>) order;
    int shared = Math.min(encoding.length(prefix), encoding.length(key));
    for (int index = 0; index < shared; index++) {
      int difference = encoding.byteAt(prefix, index) - encoding.byteAt(key, index);
      if (difference != 0) {
        return difference;
      }
    }
    return 1;
  }
}
