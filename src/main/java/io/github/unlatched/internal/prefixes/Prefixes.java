package io.github.unlatched.internal.prefixes;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.keys.built.Fields;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * How one run turns keys into {@code long} prefixes that sort as the keys do: a smaller prefix
 * means a smaller key. For strings and encoded keys the prefix starts after the <em>stem</em>, the
 * units (chars or bytes) with which every key of the run begins.
 */
public final class Prefixes {
  /**
   * Bounds what a run copies out of very long keys. Beyond it prefixes are equal, and keys compare.
   */
  private static final int MAX_STEM = 256;

  /** Checking a stem reads a key's fields a second time, which a shorter one does not repay. */
  private static final int MIN_STEM_OF_FIELDS = 4;

  private static final char[] NO_STEM = {};

  /** Those of longs in their natural order. */
  public static final Prefixes LONG = new Prefixes(KeyType.LONG, null, null, 0, NO_STEM, 0);

  /** Those of integers likewise. A search takes a short cut for these two. */
  public static final Prefixes INTEGER = new Prefixes(KeyType.INTEGER, null, null, 0, NO_STEM, 0);

  /** Whether equal prefixes mean equal keys. */
  public final boolean isExact;

  /** Whether the keys are of an immutable class of the JDK's, in an order of the JDK's. */
  public final boolean isOfFixedKeys;

  /** Null if there is an encoding, which takes whatever it is given. */
  private final @Nullable KeyType type;

  private final @Nullable KeyEncoding<Object> encoding;

  /** For constants, their enum: those of another must be compared, and so refused. */
  private final @Nullable Class<?> onlyClass;

  /** All ones in a reversed order, and else 0. */
  private final int flip;

  private final char[] stem;

  /** The unit at which a prefix starts. */
  private final int start;

  private Prefixes(
      @Nullable KeyType type,
      @Nullable KeyEncoding<Object> encoding,
      @Nullable Class<?> onlyClass,
      int flip,
      char[] stem,
      int start) {
    this.isExact = type != null && type.isExact;
    this.isOfFixedKeys = type != null;
    this.type = type;
    this.encoding = encoding;
    this.onlyClass = onlyClass;
    this.flip = flip;
    this.stem = stem;
    this.start = start;
  }

  /** Runs the initializers that a call would otherwise be the first to need. */
  public static void initialize() {
    Handles.initialize(Schemes.class);
  }

  /** Returns the stemless prefixes for keys like this one, or null if they have none. */
  public static @Nullable Prefixes of(@Nullable Comparator<?> order, Object key) {
    return Schemes.of(order, key);
  }

  /** Tells whether an order is an encoding, be it reversed or followed by another comparator. */
  public static boolean comeFromAnEncoding(@Nullable Comparator<?> order) {
    Prefixes ofAnyKey = of(order, new Object()); // Only an encoding takes whatever it is given.
    return order instanceof KeyEncoding || ofAnyKey != null;
  }

  /** Returns prefixes of an encoding's very bytes. */
  public static Prefixes ofBytes(KeyEncoding<Object> encoding) {
    return new Prefixes(null, encoding, null, 0, NO_STEM, 0);
  }

  static Prefixes ofType(KeyType type) {
    return type == KeyType.LONG
        ? LONG
        : type == KeyType.INTEGER ? INTEGER : new Prefixes(type, null, null, 0, NO_STEM, 0);
  }

  Prefixes reversed() {
    return new Prefixes(type, encoding, onlyClass, ~flip, stem, start);
  }

  Prefixes only(Class<?> enumClass) {
    return new Prefixes(type, encoding, enumClass, flip, stem, start);
  }

  /** Returns prefixes that start at a later unit. The caller answers for the units before it. */
  public Prefixes startingAt(int unit) {
    return new Prefixes(type, encoding, onlyClass, flip, NO_STEM, unit);
  }

  /** Tells whether the other methods may be given this key. */
  public boolean accepts(Object key) {
    return type == null || (onlyClass == null ? type.accepts(key) : onlyClass.isInstance(key));
  }

  /** Tells whether a run could store this key without changing its other prefixes. */
  public boolean fits(Object key) {
    return this == LONG ? key instanceof Long : accepts(key) && compareToStem(key) == 0;
  }

  /** Returns 0 if a key begins with the stem, else the side on which it lies of all that do. */
  public int compareToStem(Object key) {
    if (stem.length == 0) {
      return 0;
    }
    int side = encoding instanceof Fields ? compareWords(key) : compareUnits(key);
    return flip == 0 ? side : -side;
  }

  /** Returns the prefix of a key that {@link #fits}. */
  public long prefix(Object key) {
    if (this == LONG) {
      return (Long) key;
    } else if (type != null) {
      return type.prefix(key, start) ^ flip;
    } else if (encoding instanceof Fields) {
      return ((Fields<Object>) encoding).word(key, start) ^ Long.MIN_VALUE ^ flip;
    }
    return Packing.ofBytes(requireNonNull(encoding), key, start) ^ flip;
  }

  /** Returns these prefixes with the longest stem that the keys from first to last share. */
  public Prefixes spanning(Object first, Object last) {
    if (encoding == null && type != KeyType.TEXT && type != KeyType.CASELESS_TEXT) {
      return this;
    }
    int limit = Math.min(MAX_STEM, Math.min(length(first), length(last)));
    int length = 0;
    while (length < limit && isStemUnit(unit(first, length), unit(last, length))) {
      length++;
    }
    if (encoding instanceof Fields && length < MIN_STEM_OF_FIELDS) {
      length = 0;
    }
    if (length == stem.length && length == start && compareToStem(first) == 0) {
      return this;
    }
    char[] shared = new char[length];
    for (int index = 0; index < length; index++) {
      shared[index] = (char) unit(first, index);
    }
    return new Prefixes(type, encoding, onlyClass, flip, shared, length);
  }

  /** Tells whether both, being for one order, give every key the same prefix. */
  public boolean agreesWith(@Nullable Prefixes other) {
    return other == this
        || (other != null
            && type == other.type
            && start == other.start
            && Arrays.equals(stem, other.stem));
  }

  private int compareUnits(Object key) {
    int shared = Math.min(stem.length, length(key));
    for (int index = 0; index < shared; index++) {
      int difference = unit(key, index) - stem[index];
      if (difference != 0) {
        return difference;
      }
    }
    return shared - stem.length;
  }

  /** A short key is padded with zeros. If it then passes, its prefix is the least there is. */
  private int compareWords(Object key) {
    Fields<Object> fields = (Fields<Object>) requireNonNull(encoding);
    long word = 0;
    for (int index = 0; index < stem.length; index++) {
      word = index % Long.BYTES == 0 ? fields.word(key, index) : word << Byte.SIZE;
      int difference = (int) (word >>> 56) - stem[index];
      if (difference != 0) {
        return difference;
      }
    }
    return 0;
  }

  private int length(Object key) {
    return encoding == null ? ((String) key).length() : encoding.length(key);
  }

  private int unit(Object key, int index) {
    if (encoding != null) {
      return encoding.byteAt(key, index);
    }
    char unit = ((String) key).charAt(index);
    return type == KeyType.TEXT ? unit : Packing.withoutCase(unit);
  }

  private boolean isStemUnit(int unit, int other) {
    return unit == other
        && unit == (char) unit
        && (type != KeyType.CASELESS_TEXT || unit != Packing.BEYOND_CASE);
  }
}
