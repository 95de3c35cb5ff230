package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.prefixes.Encoder;
import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.internal.runs.EncodedKey;
import io.github.unlatched.keys.built.KeyBytes;

/**
 * The key of one call under a built order, with a window on its bytes. Any byte costs a pass over
 * the fields, so the window is made to last for the whole descent.
 */
final class BuiltKey extends EncodedKey {
  private final Digits digits;

  BuiltKey(Object key, Digits digits, Encoder encoder, KeyBytes bytes) {
    super(key, encoder, bytes);
    this.digits = digits;
  }

  /**
   * Returns a window with the bytes from {@code start} to {@code end - 1}. It only ever grows,
   * since a call that starts over may find the head's leaf, whose stem is compared from byte 0.
   */
  KeyBytes window(int start, int end) {
    if (!bytes.covers(start, end)) {
      bytes = digits.encodeForDescent(key, Math.min(start, bytes.start()), end);
    }
    return bytes;
  }

  /** Tells whether every byte has been read, so that none can fail later. */
  boolean isWhollyRead() {
    return bytes.covers(0, Integer.MAX_VALUE);
  }

  @Override
  protected KeyBytes bytesFor(Prefixes scheme) {
    return window(scheme.start, scheme.start + Long.BYTES);
  }
}
