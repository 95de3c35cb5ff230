package io.github.unlatched.skiptree;

import io.github.unlatched.keys.KeyEncoding;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * How one page turns keys into {@code long} prefixes that sort as the keys do: a smaller prefix
 * means a smaller key. For strings and encoded keys the prefix starts after the <em>stem</em>, the
 * units (chars or bytes) with which every key of the page begins.
 *
 * <p>The kinds are branches of one class, so a JVM that uses many key types pays for a predictable
 * jump and not for a virtual call.
 */
final class Prefixes {
  /** Bounds what a page copies out of very long keys. Beyond it prefixes tie, and keys compare. */
  private static final int MAX_STEM = 256;

  private static final char[] NO_STEM = {};

  static final Prefixes LONG = new Prefixes(Long.class, true);
  private static final Prefixes STRING = new Prefixes(String.class, false);

  private static final Prefixes[] NATURAL = {
    LONG,
    STRING,
    new Prefixes(Integer.class, true),
    new Prefixes(Double.class, true),
    new Prefixes(Float.class, true),
    new Prefixes(Short.class, true),
    new Prefixes(Byte.class, true),
    new Prefixes(Character.class, true),
    new Prefixes(LocalDate.class, true),
    new Prefixes(Instant.class, false),
    new Prefixes(UUID.class, false),
  };

  /** The class of the keys, which is final; null if an encoding takes whatever it is given. */
  private final @Nullable Class<?> type;

  private final @Nullable KeyEncoding<Object> encoding;
  private final char[] stem;

  /** Whether equal prefixes mean equal keys. */
  final boolean exact;

  private Prefixes(Class<?> type, boolean exact) {
    this(type, null, NO_STEM, exact);
  }

  private Prefixes(
      @Nullable Class<?> type, @Nullable KeyEncoding<Object> encoding, char[] stem, boolean exact) {
    this.type = type;
    this.encoding = encoding;
    this.stem = stem;
    this.exact = exact;
  }

  /** Returns the stemless prefixes for keys like this one, or null if they have none. */
  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // The orders named here are singletons.
  static @Nullable Prefixes of(@Nullable Comparator<?> order, Object key) {
    boolean natural =
        order == null
            || order == Comparator.<String>naturalOrder()
            || (order == KeyEncoding.forStrings() && key instanceof String)
            || (order == KeyEncoding.forLongs() && key instanceof Long)
            || (order == KeyEncoding.forIntegers() && key instanceof Integer)
            || (order == KeyEncoding.forUuids() && key instanceof UUID);
    if (natural) {
      for (Prefixes candidate : NATURAL) {
        if (candidate.type == key.getClass()) {
          return candidate;
        }
      }
    }
    return order instanceof KeyEncoding
        ? new Prefixes(null, (KeyEncoding<Object>) order, NO_STEM, false)
        : null;
  }

  /** Tells whether the other methods may be given this key. */
  boolean accepts(Object key) {
    return type == key.getClass() || type == null;
  }

  /** Tells whether a page could store this key without changing its other prefixes. */
  boolean fits(Object key) {
    return accepts(key) && compareToStem(key) == 0;
  }

  /** Returns 0 if a key begins with the stem, else the side on which it lies of all that do. */
  int compareToStem(Object key) {
    if (stem.length == 0) {
      return 0;
    }
    int shared = Math.min(stem.length, length(key));
    for (int index = 0; index < shared; index++) {
      int difference = unit(key, index) - stem[index];
      if (difference != 0) {
        return difference;
      }
    }
    return shared - stem.length;
  }

  /** Returns the prefix of a key that {@link #fits}. */
  long prefix(Object key) {
    if (encoding != null) {
      return bytePrefix(encoding, key, stem.length);
    } else if (key instanceof Long) {
      return (Long) key;
    } else if (key instanceof String) {
      return charPrefix((String) key, stem.length);
    } else if (key instanceof Integer) {
      return (Integer) key;
    }
    return rarePrefix(key);
  }

  /** Returns these prefixes with the longest stem that the keys from first to last share. */
  Prefixes spanning(Object first, Object last) {
    if (encoding == null && type != String.class) {
      return this;
    }
    int limit = Math.min(MAX_STEM, Math.min(length(first), length(last)));
    int length = 0;
    while (length < limit && unit(first, length) == unit(last, length)) {
      length++;
    }
    if (length == stem.length && compareToStem(first) == 0) {
      return this;
    }
    char[] shared = new char[length];
    for (int index = 0; index < length; index++) {
      shared[index] = unit(first, index);
    }
    return new Prefixes(type, encoding, shared, false);
  }

  /** Tells whether both give every key the same prefix. */
  boolean agreesWith(@Nullable Prefixes other) {
    return other != null && type == other.type && Arrays.equals(stem, other.stem);
  }

  private int length(Object key) {
    return encoding == null ? ((String) key).length() : encoding.length(key);
  }

  private char unit(Object key, int index) {
    return encoding == null ? ((String) key).charAt(index) : (char) encoding.byteAt(key, index);
  }

  private static long bytePrefix(KeyEncoding<Object> encoding, Object key, int start) {
    int count = Math.min(Long.BYTES, encoding.length(key) - start);
    long bits = 0;
    for (int index = 0; index < count; index++) {
      bits |= (encoding.byteAt(key, start + index) & 0xFFL) << (56 - 8 * index);
    }
    return bits ^ Long.MIN_VALUE;
  }

  /** Packs an ASCII char into 8 bits and any other into 17, of which the first is set. */
  private static long charPrefix(String key, int start) {
    long bits = 0;
    int used = 0;
    for (int index = start; index < key.length() && used < Long.SIZE; index++) {
      long unit = key.charAt(index);
      if (unit < 0x80) {
        bits |= (unit << 56) >>> used;
        used += 8;
      } else {
        bits |= (Long.MIN_VALUE | (unit << 47)) >>> used;
        used += 17;
      }
    }
    return bits ^ Long.MIN_VALUE;
  }

  private static long rarePrefix(Object key) {
    if (key instanceof Double || key instanceof Float) {
      // Flipping the magnitude of negative numbers gives the order of compareTo, with -0.0 and NaN.
      long bits = Double.doubleToLongBits(((Number) key).doubleValue());
      return bits ^ ((bits >> 63) >>> 1);
    } else if (key instanceof UUID) {
      return ((UUID) key).getMostSignificantBits();
    } else if (key instanceof Instant) {
      return instantPrefix((Instant) key);
    } else if (key instanceof LocalDate) {
      LocalDate date = (LocalDate) key;
      return 512L * date.getYear() + 32L * date.getMonthValue() + date.getDayOfMonth();
    } else if (key instanceof Character) {
      return (Character) key;
    }
    return ((Number) key).longValue();
  }

  /**
   * Nanoseconds take 30 bits, which leaves 272 years each side of 1970; the rest tie at the ends.
   */
  private static long instantPrefix(Instant instant) {
    long seconds = instant.getEpochSecond();
    if (Math.abs(seconds) >= 1L << 33) {
      return seconds < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return (seconds << 30) + instant.getNano();
  }
}
