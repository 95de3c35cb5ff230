package io.github.unlatched.keys;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** {@link KeyEncoding#checkOrder}. */
final class EncodingCheck {
  private EncodingCheck() {}

  /** Orders are transitive, so neighbours in the intended order stand for every pair. */
  static <K> void run(
      KeyEncoding<K> encoding, Iterable<? extends K> samples, Comparator<? super K> intended) {
    requireNonNull(intended, "the intended order is null");
    List<K> keys = new ArrayList<>();
    samples.forEach(key -> keys.add(requireNonNull(key, "a sample is null")));
    keys.sort(intended);
    for (int index = 0; index < keys.size(); index++) {
      K left = keys.get(Math.max(0, index - 1));
      K right = keys.get(index);
      int expected = Integer.signum(intended.compare(left, right));
      int byBytes = Arrays.compareUnsigned(bytes(encoding, left), bytes(encoding, right));
      expect(expected, byBytes, "the bytes put ", left, right);
      expect(expected, encoding.compare(left, right), "compare puts ", left, right);
      expect(-expected, encoding.compare(right, left), "compare puts ", right, left);
    }
  }

  private static <K> byte[] bytes(KeyEncoding<K> encoding, K key) {
    int length = encoding.length(key);
    if (length < 0) {
      throw new IllegalArgumentException("the length of " + name(key) + " is " + length);
    }
    byte[] bytes = new byte[length];
    for (int index = 0; index < length; index++) {
      int unit = encoding.byteAt(key, index);
      if (unit < 0 || unit > 255) {
        throw new IllegalArgumentException(
            "byte " + index + " of " + name(key) + " is " + unit + ", outside 0 to 255");
      }
      bytes[index] = (byte) unit;
    }
    return bytes;
  }

  private static void expect(int expected, int actual, String culprit, Object left, Object right) {
    if (Integer.signum(actual) != expected) {
      throw new IllegalArgumentException(
          String.format(
              "%s%s %s %s, but it belongs %s it",
              culprit, name(left), relation(actual), name(right), relation(expected)));
    }
  }

  private static String relation(int side) {
    return side == 0 ? "level with" : side < 0 ? "before" : "after";
  }

  /** Shows the contents of a key that is an array. */
  private static String name(Object key) {
    String wrapped = Arrays.deepToString(new Object[] {key});
    return wrapped.substring(1, wrapped.length() - 1);
  }
}
