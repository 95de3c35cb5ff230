package io.github.unlatched.internal.prefixes;

import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.keys.built.KeyBytes;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * How one run turns keys into {@code long} prefixes that sort as the keys do: a smaller prefix
 * means a smaller key. For strings and encoded keys the prefix may start after a <em>stem</em>, the
 * units (chars or bytes) with which every key of the run begins.
 *
 * <p>Where a method takes a key that is <em>read</em>, it takes either the key or what {@link
 * #read} has made of it.
 */
public abstract class Prefixes {
  /**
   * Bounds what a run copies out of very long keys. Beyond it prefixes are equal, and keys compare.
   */
  public static final int MAX_STEM = 256;

  /** Whether equal prefixes mean equal keys. */
  public final boolean isExact;

  /** Whether the keys are of an immutable class of the JDK's, in an order of the JDK's. */
  public final boolean isOfFixedKeys;

  /** Whether they may contradict the order after all, so that only the comparator can answer. */
  public final boolean isGuess;

  /** The unit at which a prefix starts. */
  public final int start;

  /** All ones in a reversed order, and else 0. */
  final byte flip;

  Prefixes(boolean isExact, boolean isOfFixedKeys, boolean isGuess, int start, int flip) {
    this.isExact = isExact;
    this.isOfFixedKeys = isOfFixedKeys;
    this.isGuess = isGuess;
    this.start = start;
    this.flip = (byte) flip;
  }

  /** Runs the initializers that a call would otherwise be the first to need. */
  public static void initialize() {
    Handles.initialize(Schemes.class, KeyBytes.class, EncodedPrefixes.class);
  }

  /** Returns the stemless prefixes for keys like this one, or null if they have none. */
  public static @Nullable Prefixes of(@Nullable Comparator<?> order, Object key) {
    return Schemes.of(order, key);
  }

  /** Returns them for an order that has them whatever the key, as only an encoding does. */
  public static @Nullable EncodedPrefixes ofAnyKey(@Nullable Comparator<?> order) {
    return Schemes.ofAnyKey(order);
  }

  /** Tells whether an order is an encoding, be it reversed or followed by another comparator. */
  public static boolean comeFromAnEncoding(@Nullable Comparator<?> order) {
    return ofAnyKey(order) != null;
  }

  /** Tells whether an order, be it reversed, permits the reading of its keys' fields. */
  public static boolean areLearned(@Nullable Comparator<?> order) {
    return Schemes.isLearned(order);
  }

  /** Returns prefixes of an encoding's very bytes. */
  public static Prefixes ofBytes(KeyEncoding<Object> encoding) {
    return new EncodedPrefixes(Encoder.of(encoding));
  }

  /** Returns prefixes that start at a later unit. The caller answers for the units before it. */
  public abstract Prefixes startingAt(int unit);

  /** Tells whether the other methods may be given this key. */
  public abstract boolean accepts(Object key);

  /** Reads from a key, once, all that the stem and the prefix need. */
  public abstract Object read(Object key);

  /** Tells whether a run could store a key, which is read, without changing its other prefixes. */
  public abstract boolean fits(Object key);

  /** Returns 0 if a read key begins with the stem, else its side of all those that do. */
  public abstract int compareToStem(Object key);

  /** Returns the prefix of a key that is read, and {@link #fits}. */
  public abstract long prefix(Object key);

  /** Returns these prefixes with the longest stem that the keys from first to last share. */
  public abstract Prefixes spanning(Object first, Object last);

  /** Tells whether both, being for one order, give every key the same prefix. */
  public abstract boolean agreesWith(@Nullable Prefixes other);

  abstract Prefixes reversed();
}
