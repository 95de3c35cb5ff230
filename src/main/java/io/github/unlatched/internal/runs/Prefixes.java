package io.github.unlatched.internal.runs;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.keys.KeyEncoding;
import java.util.Arrays;
import java.util.Comparator;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * How one run turns keys into {@code long} prefixes that sort as the keys do: a smaller prefix
 * means a smaller key. For strings and encoded keys the prefix starts after the <em>stem</em>, the
 * units (chars or bytes) with which every key of the run begins.
 */
public final class Prefixes {
  /** Bounds what a run copies out of very long keys. Beyond it prefixes tie, and keys compare. */
  private static final int MAX_STEM = 256;

  private static final char[] NO_STEM = {};

  /** The stemless prefixes of each {@link KeyType}. */
  private static final Prefixes[] NATURAL =
      Arrays.stream(KeyType.values())
          .map(type -> new Prefixes(type, null, NO_STEM, 0))
          .toArray(Prefixes[]::new);

  static {
    // The switch's table and the orders that `of` names are initialized now, and not in a call.
    KeyType.LONG.prefix(0L, 0);
    Handles.initialize(
        Comparator.<String>naturalOrder().getClass(),
        KeyEncoding.forStrings().getClass(),
        KeyEncoding.forLongs().getClass(),
        KeyEncoding.forIntegers().getClass(),
        KeyEncoding.forUuids().getClass());
  }

  public static final Prefixes LONG = requireNonNull(of(null, 0L));

  /** Null if there is an encoding, which takes whatever it is given. */
  private final @Nullable KeyType type;

  private final @Nullable KeyEncoding<Object> encoding;
  private final char[] stem;

  /** The unit at which a prefix starts. */
  private final int start;

  private final boolean exact;

  private Prefixes(
      @Nullable KeyType type, @Nullable KeyEncoding<Object> encoding, char[] stem, int start) {
    this.type = type;
    this.encoding = encoding;
    this.stem = stem;
    this.start = start;
    this.exact = type != null && type.isExact;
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
        ? new Prefixes(null, (KeyEncoding<Object>) order, NO_STEM, 0)
        : null;
  }

  /** Returns an encoding's prefixes as they are. */
  public static Prefixes of(KeyEncoding<Object> encoding) {
    return new Prefixes(null, encoding, NO_STEM, 0);
  }

  /** Tells whether equal prefixes mean equal keys. */
  public boolean isExact() {
    return exact;
  }

  /** Returns prefixes that start at a later unit. The caller answers for the units before it. */
  public Prefixes startingAt(int unit) {
    return new Prefixes(type, encoding, NO_STEM, unit);
  }

  /** Tells whether the keys are of an immutable class of the JDK's. */
  boolean isOfFixedKeys() {
    return type != null;
  }

  /** Tells whether the other methods may be given this key. */
  boolean accepts(Object key) {
    return type == null ? !(key instanceof Probe) : type.accepts(key);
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
    return type == null
        ? Packing.ofBytes(requireNonNull(encoding), key, start)
        : type.prefix(key, start);
  }

  /** Returns these prefixes with the longest stem that the keys from first to last share. */
  Prefixes spanning(Object first, Object last) {
    if (encoding == null && type != KeyType.TEXT) {
      return this;
    }
    int limit = Math.min(MAX_STEM, Math.min(length(first), length(last)));
    int length = 0;
    while (length < limit && isStemUnit(unit(first, length), unit(last, length))) {
      length++;
    }
    if (length == stem.length && length == start && compareToStem(first) == 0) {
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
}
