package io.github.unlatched.waitfree;

import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * The nested arrays of the table, which the paper calls spines, and the changes of their shape. A
 * slot holds null, a {@link DataNode} or a deeper spine; or a {@link Proposal} to replace one of
 * the first two; or any of the three {@link Frozen}.
 *
 * <pre>
 *   root [ . | 0x1c.. | * | . ]
 *                       |
 *                     [ 0x20.. | . | 0x2b.. | . ]
 * </pre>
 *
 * <p>A slot <em>expands</em> into a spine by one CAS. A spine with at most one node <em>folds</em>,
 * and any thread may take any step of that:
 *
 * <ol>
 *   <li>Freeze each of its slots.
 *   <li>Replace it in its parent's slot by its node, or null; or, if more has come, by a copy.
 * </ol>
 */
final class Spines {
  /**
   * Chosen with MapBenchmark and MemoryBenchmark: 16 slots fill a cache line, and 32 waste too
   * many.
   */
  static final int DEFAULT_BITS = 4;

  /** The bits of a hash that each spine below the root consumes. */
  final int bits;

  Spines(int bits) {
    this.bits = bits;
  }

  /** Returns a spine for the slot of two nodes whose hashes differ after the consumed bits. */
  Object[] separate(DataNode first, DataNode second, int consumed) {
    Object[] spine = holding(first, consumed);
    int slot = HashedStore.slotOf(second.hash, consumed + bits, spine);
    // The recursion ends with the bits of the hash.
    spine[slot] = spine[slot] == null ? second : separate(first, second, consumed + bits);
    return spine;
  }

  /** Returns a spine for the slot of one node. */
  Object[] holding(DataNode node, int consumed) {
    Object[] spine = new Object[1 << bits];
    spine[HashedStore.slotOf(node.hash, consumed + bits, spine)] = node;
    return spine;
  }

  /** Tells whether a spine holds one node at most, and no deeper spine. */
  static boolean isSparse(@Nullable Object[] spine) {
    int occupied = 0;
    for (int slot = 0; slot < spine.length && occupied < 2; slot++) {
      Object content = Frozen.thaw(Slots.read(spine, slot));
      occupied += content == null ? 0 : content instanceof DataNode ? 1 : 2;
    }
    return occupied < 2;
  }

  /** Tries each step of a fold once. It stops short only if another thread has changed a slot. */
  static void tryFold(@Nullable Object[] parent, int parentSlot, @Nullable Object[] spine) {
    Object last = null;
    for (int slot = 0; slot < spine.length; slot++) {
      Object raw = Slots.read(spine, slot);
      if (!Frozen.tryFreeze(spine, slot, raw)) {
        return;
      }
      Object content = Frozen.thaw(raw);
      last = content == null ? last : content;
    }
    Slots.replace(parent, parentSlot, spine, isSparse(spine) ? last : thawedCopy(spine));
  }

  private static @Nullable Object[] thawedCopy(@Nullable Object[] spine) {
    @Nullable Object[] copy = new Object[spine.length];
    for (int slot = 0; slot < spine.length; slot++) {
      copy[slot] = Frozen.thaw(Slots.read(spine, slot));
    }
    return copy;
  }
}
