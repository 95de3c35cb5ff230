package io.github.unlatched.internal.prefixes;

import io.github.unlatched.keys.built.KeyBytes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Prefixes that are eight of the bytes which an {@link Encoder} writes. */
public final class EncodedPrefixes extends Prefixes {
  private static final byte[] NO_STEM = {};

  public final Encoder encoder;
  private final byte[] stem;
  private final boolean isOfArrays;

  /** Makes stemless ones. */
  public EncodedPrefixes(Encoder encoder) {
    this(encoder, 0, NO_STEM, 0);
  }

  private EncodedPrefixes(Encoder encoder, int flip, byte[] stem, int start) {
    super(false, false, encoder.isGuess, start, flip);
    this.encoder = encoder;
    this.stem = stem;
    this.isOfArrays = encoder.isIdentity();
  }

  /** Tells whether some prefixes of one order come from an encoder, or from its like. */
  public static boolean comeFrom(@Nullable Prefixes prefixes, Encoder encoder) {
    return prefixes instanceof EncodedPrefixes
        && (((EncodedPrefixes) prefixes).encoder == encoder || !prefixes.isGuess);
  }

  @Override
  EncodedPrefixes reversed() {
    return new EncodedPrefixes(encoder, ~flip, stem, start);
  }

  @Override
  public Prefixes startingAt(int unit) {
    return new EncodedPrefixes(encoder, flip, NO_STEM, unit);
  }

  @Override
  public boolean accepts(Object key) {
    return true;
  }

  @Override
  public Object read(Object key) {
    return isOfArrays || key instanceof KeyBytes
        ? key
        : encoder.encode(key, start - stem.length, start + Long.BYTES);
  }

  @Override
  public boolean fits(Object key) {
    return compareToStem(key) == 0;
  }

  @Override
  public int compareToStem(Object key) {
    if (stem.length == 0) {
      return 0;
    }
    Object read = read(key);
    int side =
        read instanceof KeyBytes
            ? ((KeyBytes) read).compareToStem(stem)
            : KeyBytes.compareToStem((byte[]) read, ((byte[]) read).length, stem);
    return flip == 0 ? side : -side;
  }

  @Override
  public long prefix(Object key) {
    Object read = read(key);
    long word =
        read instanceof KeyBytes
            ? ((KeyBytes) read).word(start)
            : KeyBytes.word((byte[]) read, start);
    return word ^ Long.MIN_VALUE ^ flip;
  }

  @Override
  public Prefixes spanning(Object first, Object last) {
    byte[] shared =
        encoder.encode(first, 0, MAX_STEM).sharedWith(encoder.encode(last, 0, MAX_STEM), MAX_STEM);
    return shared.length == start && Arrays.equals(shared, stem)
        ? this
        : new EncodedPrefixes(encoder, flip, shared, shared.length);
  }

  @Override
  public boolean agreesWith(@Nullable Prefixes other) {
    return other == this
        || (other != null
            && comeFrom(other, encoder)
            && start == other.start
            && Arrays.equals(stem, ((EncodedPrefixes) other).stem));
  }
}
