package io.github.unlatched.waitfree;

import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.StripedCounter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * How many bits of a hash each spine consumes. Where hashes are spread evenly, the size of the
 * whole map says how many keys a spine can expect, and so how wide it should be. One that would be
 * too wide to rebuild in a moment is ordinary, and has wide ones below it.
 */
final class Widths {
  /** An ordinary spine fills a cache line, and the widest takes some milliseconds to rebuild. */
  static final int ORDINARY = 4;

  static final int WIDEST = 17;

  /** The keys for each slot above which a spine is too narrow. */
  private static final double MAX_LOAD = 0.75;

  private static final VarHandle WANTED =
      Handles.field(MethodHandles.lookup(), "wanted", int.class);

  // Bytes, since every map has these, however tiny.
  final byte ordinary;
  private final byte widest;

  /** The bits that would address enough slots for all entries. */
  private volatile int wanted;

  /** Keeps a map that was given its size from shrinking until it has been a quarter full. */
  private boolean isReserved;

  Widths(int ordinary, int widest, int expectedSize) {
    this.ordinary = (byte) ordinary;
    this.widest = (byte) widest;
    this.wanted = HashedStore.bitsFor(expectedSize, MAX_LOAD);
    this.isReserved = wanted > ordinary;
  }

  static int bitsOf(Object[] spine) {
    return Integer.numberOfTrailingZeros(spine.length);
  }

  /** Takes the widths for a number of entries at once. */
  void fitTo(long entries) {
    if (!isReserved) {
      wanted = bitsFor(entries);
    }
  }

  /**
   * Moves one bit towards the widths for a count. That may be far off by the time it is read, and a
   * leap would have the root of a huge map rebuilt.
   */
  void follow(StripedCounter counter) {
    int before = wanted;
    int bits = bitsFor(counter.count());
    if (isReserved) {
      isReserved = bits < before - 1;
    } else if (bits != before) {
      WANTED.compareAndSet(this, before, before + Integer.signum(bits - before));
    }
  }

  /** Returns the entries that the present widths are good for. */
  long capacity() {
    return (long) (MAX_LOAD * (1 << wanted));
  }

  /** Returns for one update in how many it is enough to look at the map's size. */
  int oddsOfAChange() {
    return (1 << wanted) >>> ordinary;
  }

  /** Returns the bits for a spine with all the keys that share a number of low bits. */
  int after(int consumed) {
    int needed = wanted - consumed;
    return needed > widest ? ordinary : Math.max(ordinary, needed);
  }

  /** Tells whether such a spine is too narrow, or four times too wide. */
  boolean isMisfit(int bits, int consumed) {
    int needed = wanted - consumed;
    return needed <= bits
        ? bits > Math.max(ordinary, needed + 1)
        : bits != ordinary || needed <= widest - 2;
  }

  private static int bitsFor(long entries) {
    long slots = Math.min(1 << 30, (long) Math.ceil(entries / MAX_LOAD));
    return Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, slots - 1));
  }
}
