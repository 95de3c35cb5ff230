package io.github.unlatched.internal;

import io.github.unlatched.keys.KeyEncoding;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * How one run turns keys into {@code long} prefixes that sort as the keys do: a smaller prefix
 * means a smaller key. For strings and encoded keys the prefix starts after the <em>stem</em>, the
 * units (chars or bytes) with which every key of the run begins. A trie has already matched those,
 * so its runs just skip them.
 *
 * <p>The kinds are branches of one class, so a JVM that uses many key types pays for a predictable
 * jump and not for a virtual call.
 */
public final class Prefixes {
  /** Bounds what a run copies out of very long keys. Beyond it prefixes tie, and keys compare. */
  private static final int MAX_STEM = 256;

  private static final char[] NO_STEM = {};

  /** The final classes with prefixes in natural order. Those of the first eight are exact. */
  private static final Class<?>[] TYPES = {
    Long.class,
    Integer.class,
    Double.class,
    Float.class,
    Short.class,
    Byte.class,
    Character.class,
    LocalDate.class,
    String.class,
    Instant.class,
    UUID.class
  };

  private static final int TEXT = 8;
  private static final int ENCODED = -1;

  private static final Prefixes[] NATURAL = new Prefixes[TYPES.length];

  static {
    Arrays.setAll(NATURAL, type -> new Prefixes(type, null, NO_STEM, 0));
    // The orders that `of` names are initialized now, and not in the middle of a call.
    Handles.initialize(
        Comparator.<String>naturalOrder().getClass(),
        KeyEncoding.forStrings().getClass(),
        KeyEncoding.forLongs().getClass(),
        KeyEncoding.forIntegers().getClass(),
        KeyEncoding.forUuids().getClass());
  }

  public static final Prefixes LONG = NATURAL[0];

  /**
   * An index into {@link #TYPES}, or {@link #ENCODED} if an encoding takes whatever it is given.
   */
  private final int type;

  private final @Nullable KeyEncoding<Object> encoding;
  private final char[] stem;

  /** The unit at which a prefix starts. */
  private final int start;

  /** Whether equal prefixes mean equal keys. */
  final boolean exact;

  private Prefixes(int type, @Nullable KeyEncoding<Object> encoding, char[] stem, int start) {
    this.type = type;
    this.encoding = encoding;
    this.stem = stem;
    this.start = start;
    this.exact = type != ENCODED && type < TEXT;
  }

  /** Returns the stemless prefixes for keys like this one, or null if they have none. */
  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // The orders named here are singletons.
  public static @Nullable Prefixes of(@Nullable Comparator<?> order, Object key) {
    boolean natural =
        order == null
            || order == Comparator.<String>naturalOrder()
            || (order == KeyEncoding.forStrings() && key instanceof String)
            || (order == KeyEncoding.forLongs() && key instanceof Long)
            || (order == KeyEncoding.forIntegers() && key instanceof Integer)
            || (order == KeyEncoding.forUuids() && key instanceof UUID);
    if (natural) {
      for (Prefixes candidate : NATURAL) {
        if (candidate.accepts(key)) {
          return candidate;
        }
      }
    }
    return order instanceof KeyEncoding
        ? new Prefixes(ENCODED, (KeyEncoding<Object>) order, NO_STEM, 0)
        : null;
  }

  /** Returns the prefixes for keys, like this one, that are known to share their first bytes. */
  public static Prefixes after(int bytes, KeyEncoding<Object> encoding, Object key) {
    Prefixes natural = of(encoding, key);
    if (natural != null && natural.exact) {
      return natural;
    }
    return natural == NATURAL[TEXT]
        ? new Prefixes(TEXT, null, NO_STEM, bytes / 2)
        : new Prefixes(ENCODED, encoding, NO_STEM, bytes);
  }

  /** Tells whether the keys are of an immutable class of the JDK's. */
  boolean isOfFixedKeys() {
    return type != ENCODED;
  }

  /** Tells whether prefixes skip units that they do not check. */
  boolean trustsStem() {
    return start > stem.length;
  }

  /** Tells whether the other methods may be given this key. */
  boolean accepts(Object key) {
    return type == ENCODED ? !(key instanceof PrefixEnd) : TYPES[type] == key.getClass();
  }

  /** Tells whether a run could store this key without changing its other prefixes. */
  public boolean fits(Object key) {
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
  public long prefix(Object key) {
    if (encoding != null) {
      return bytePrefix(encoding, key, start);
    } else if (key instanceof Long) {
      return (Long) key;
    } else if (key instanceof String) {
      return charPrefix((String) key, start);
    } else if (key instanceof Integer) {
      return (Integer) key;
    }
    return rarePrefix(key);
  }

  /** Returns these prefixes with the longest stem that the keys from first to last share. */
  Prefixes spanning(Object first, Object last) {
    if (encoding == null && type != TEXT) {
      return this;
    }
    int limit = Math.min(MAX_STEM, Math.min(length(first), length(last)));
    int length = 0;
    while (length < limit && isStemUnit(unit(first, length), unit(last, length))) {
      length++;
    }
    if (length == stem.length && compareToStem(first) == 0) {
      return this;
    }
    char[] shared = new char[length];
    for (int index = 0; index < length; index++) {
      shared[index] = (char) unit(first, index);
    }
    return new Prefixes(type, encoding, shared, length);
  }

  /** Tells whether both give every key the same prefix. */
  boolean agreesWith(@Nullable Prefixes other) {
    return other != null
        && type == other.type
        && start == other.start
        && Arrays.equals(stem, other.stem);
  }

  private int length(Object key) {
    return encoding == null ? ((String) key).length() : encoding.length(key);
  }

  private int unit(Object key, int index) {
    return encoding == null ? ((String) key).charAt(index) : encoding.byteAt(key, index);
  }

  private static boolean isStemUnit(int unit, int other) {
    return unit == other && unit == (char) unit;
  }

  private static long bytePrefix(KeyEncoding<Object> encoding, Object key, int start) {
    int count = Math.min(Long.BYTES, encoding.length(key) - start);
    long bits = 0;
    for (int index = 0; index < count; index++) {
      long unit = encoding.byteAt(key, start + index);
      if (unit >>> Byte.SIZE != 0) {
        // Not a byte. As a comparator the encoding still works, so the prefix must not contradict
        // it.
        bits |= unit < 0 ? 0 : -1L >>> (8 * index);
        break;
      }
      bits |= unit << (56 - 8 * index);
    }
    return bits ^ Long.MIN_VALUE;
  }

  /** Packs an ASCII char into 8 bits and any other into 17, of which the first is set. */
  private static long charPrefix(String key, int start) {
    if (key.length() - start >= Long.BYTES) {
      // The common case, in a loop that the compiler can unroll.
      long packed = 0;
      int seen = 0;
      for (int index = 0; index < Long.BYTES; index++) {
        char unit = key.charAt(start + index);
        packed = (packed << Byte.SIZE) | unit;
        seen |= unit;
      }
      if (seen < 0x80) {
        return packed ^ Long.MIN_VALUE;
      }
    }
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
