package io.github.unlatched.resizable;

import org.jspecify.annotations.Nullable;

/**
 * A bucket that is too long for one run, parted at the lowest bit in which its hashes differ. Forks
 * form a little-endian Patricia tree, after Okasaki and Gill. A resize splits a bucket at a bit no
 * higher than that, so it takes one step however long the bucket is.
 */
final class Fork {
  final int bit;

  /** What all the hashes have below that bit. */
  final int residue;

  /** The buckets without the bit and with it, neither of them empty. */
  final Object zero;

  final Object one;

  Fork(int bit, int anyHash, Object zero, Object one) {
    this.bit = bit;
    this.residue = anyHash & (bit - 1);
    this.zero = zero;
    this.one = one;
  }

  /** Returns the side that a hash belongs to, or null if it differs below the bit. */
  @Nullable Object sideOf(int hash) {
    if ((hash & (bit - 1)) != residue) {
      return null;
    }
    return (hash & bit) == 0 ? zero : one;
  }
}
