package io.github.unlatched.hashtrie;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/** The sizes of a hash trie's levels and chains. */
final class Shape {
  /**
   * Levels of 16 or 64 slots are slower than those of 32. Longer chains lose where they are nearly
   * full, and shorter ones need more levels.
   */
  static final Shape DEFAULT = new Shape(5, 4);

  /** The bits of a hash that each level consumes. */
  final int bits;

  /** The nodes in a chain beyond which it expands. */
  final int maxChain;

  Shape(int bits, int maxChain) {
    this.bits = bits;
    this.maxChain = maxChain;
  }

  /** Returns a hash's slot in a level below the root, given the bits consumed with its own. */
  int slotOf(int hash, int consumed) {
    return (hash >>> (consumed - bits)) & ((1 << bits) - 1);
  }

  /** Tells whether a level uses the hash up, so that its slots hold {@link Collisions}. */
  static boolean isLast(int consumed) {
    return consumed >= Integer.SIZE;
  }

  /** Tells whether a level has no deeper one, and half a chain's nodes at most. */
  boolean isSparse(@Nullable Object[] level) {
    int room = maxChain / 2;
    // Counting the slots first rules most levels out without a cache miss on a node.
    int occupied = 0;
    for (int slot = 0; slot < level.length && occupied <= room; slot++) {
      occupied += Slots.read(level, slot) == null ? 0 : 1;
    }
    for (int slot = 0; slot < level.length && occupied <= room; slot++) {
      Object link = unwrap(Slots.read(level, slot));
      if (link instanceof Collisions) {
        occupied += ((Collisions) link).size() - 1;
      } else if (link instanceof Node) {
        for (link = after(link); link instanceof Node && occupied <= room; link = after(link)) {
          occupied++;
        }
      } else if (link != null) {
        return false;
      }
    }
    return occupied <= room;
  }

  private static @Nullable Object after(Object node) {
    return unwrap(((Node<?>) node).next());
  }

  /** Counting fewer nodes than a fold does would start folds without end, each to be given up. */
  private static @Nullable Object unwrap(@Nullable Object link) {
    if (link instanceof Hold) {
      return ((Hold) link).content;
    }
    return link instanceof Node.Mark ? ((Node.Mark) link).next : link;
  }
}
