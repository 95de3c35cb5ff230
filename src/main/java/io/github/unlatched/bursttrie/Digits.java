package io.github.unlatched.bursttrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.keys.built.Fields;

/**
 * Reads keys and probes as the trie branches on them. A digit is a byte of the encoding plus one,
 * which leaves {@link #END} for the end of a key without reserving any byte.
 */
final class Digits {
  static final int END = 0;
  static final int GREATEST = 256;

  final KeyEncoding<Object> encoding;

  /** Strings are read directly, so that they stay fast in a JVM with many encodings. */
  private final boolean isText;

  private final boolean isBuiltIn;

  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // A wrong type fails in the encoding.
  Digits(KeyEncoding<?> encoding) {
    this.encoding = (KeyEncoding<Object>) encoding;
    this.isText = encoding == KeyEncoding.forStrings();
    this.isBuiltIn =
        encoding.getClass().getPackageName().equals(KeyEncoding.class.getPackageName());
  }

  /** Returns a digit. Those of a probe that is no key may lie beyond every key's. */
  int at(Object probe, int depth) {
    if (isText && probe instanceof String) {
      String text = (String) probe;
      if (depth >> 1 >= text.length()) {
        return END;
      }
      return 1 + ((text.charAt(depth >> 1) >>> ((~depth & 1) * Byte.SIZE)) & 0xFF);
    } else if (probe instanceof Edge) {
      return probe == Edge.BOTTOM ? END - 1 : GREATEST + 1;
    } else if (probe instanceof PrefixEnd) {
      int digit = at(((PrefixEnd) probe).prefix, depth);
      return digit == END ? GREATEST + 1 : digit;
    }
    return depth < encoding.length(probe) ? 1 + byteAt(probe, depth) : END;
  }

  /** Returns the prefixes for keys, like this one, that are known to share their first bytes. */
  Prefixes prefixesAfter(int bytes, Object key) {
    Prefixes natural = requireNonNull(Prefixes.of(encoding, key));
    if (natural.isExact) {
      return natural;
    }
    return isText && key instanceof String
        ? natural.startingAt(bytes / 2)
        : Prefixes.ofBytes(encoding).startingAt(bytes);
  }

  /** Refuses a new key by whose bytes the trie could not branch later. */
  void check(Object key) {
    if (encoding instanceof Fields) {
      ((Fields<Object>) encoding).check(key);
    } else if (!isBuiltIn) {
      for (int index = encoding.length(key) - 1; index >= 0; index--) {
        byteAt(key, index);
      }
    }
  }

  private int byteAt(Object key, int index) {
    int unit = encoding.byteAt(key, index);
    if (unit >>> Byte.SIZE != 0) {
      throw new IllegalArgumentException(
          "the encoding gives " + unit + " as byte " + index + " of a key, outside 0 to 255");
    }
    return unit;
  }

  int length(Object key) {
    return encoding.length(key);
  }

  /** Returns the first depth in a span at which a probe and a key differ, or the span's end. */
  int fork(Object probe, Object key, int start, int end) {
    int depth = start;
    if (isText && probe instanceof String && key instanceof String) {
      String left = (String) probe;
      String right = (String) key;
      int limit = Math.min(end >> 1, Math.min(left.length(), right.length()));
      int unit = start >> 1;
      while (unit < limit && left.charAt(unit) == right.charAt(unit)) {
        unit++;
      }
      depth = Math.max(start, 2 * unit);
    }
    while (depth < end && at(probe, depth) == at(key, depth)) {
      depth++;
    }
    return depth;
  }

  /** The same for digits that end where the span does. */
  int forkFromStem(Object probe, char[] stem, int start, int end) {
    int offset = stem.length - end;
    int depth = start;
    if (isText && probe instanceof String && start < end) {
      String text = (String) probe;
      depth += (start & 1) == 1 && at(probe, start) == stem[start + offset] ? 1 : 0;
      int limit = (depth & 1) == 1 ? 0 : 2 * Math.min(end >> 1, text.length());
      while (depth < limit && text.charAt(depth >> 1) == charOf(stem, depth + offset)) {
        depth += 2;
      }
    }
    while (depth < end && at(probe, depth) == stem[depth + offset]) {
      depth++;
    }
    return depth;
  }

  private static int charOf(char[] stem, int index) {
    return ((stem[index] - 1) << Byte.SIZE) | (stem[index + 1] - 1);
  }

  /** Returns how many bytes two keys share, given that they share some. */
  int shared(Object left, Object right, int known) {
    return fork(left, right, known, Math.min(length(left), length(right)));
  }
}
