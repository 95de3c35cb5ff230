package io.github.unlatched.bursttrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.runs.Run;
import java.lang.invoke.VarHandle;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the longest key that is a prefix of a probe. It is in the probe's own leaf, or else it ends
 * at an index node on the way there: as the very first key of that node, or on its spine.
 */
final class LongestPrefix {
  private LongestPrefix() {}

  static Map.@Nullable Entry<Object, Object> find(Nodes nodes, Object key) {
    Digits digits = nodes.digits;
    Object probe = digits.read(key, 0);
    for (; ; ) {
      Path end = nodes.descend(probe);
      Path read = end;
      int slot = end.isLeaf() ? inLeaf(digits, end.leaf(), probe, end.node.depth) : -1;
      for (Path level = end;
          slot < 0 && !read.isFrozen && level.parent != null;
          level = level.parent) {
        Index node = level.node;
        int fork = digits.forkFrom(probe, node.spine, node.depth, node.tip);
        int next = node.slotOf(node.rankAt(fork, Digits.END));
        for (; slot < 0 && !read.isFrozen && next >= 0; next = endBelow(node, next)) {
          read = new Path(node, next, level.parent, read);
          slot = read.hasEntries() ? onSpine(digits, read, fork) : -1;
        }
      }
      VarHandle.acquireFence(); // Keeps the reads of the keys before the checks.
      if (!nodes.helped(read) && read.isSnapshot()) { // The last read was the linearization point.
        return slot < 0
            ? null
            : new SimpleImmutableEntry<>(
                read.leaf().steadyKey(slot), requireNonNull(read.leaf().value(slot)));
      }
    }
  }

  /** Returns the nearest slot below one in which a key may end on the spine, or -1. */
  private static int endBelow(Index node, int slot) {
    return slot == 0
        ? -1
        : node.slotOf(node.rankAt(node.depthOf(node.limit(slot - 1)), Digits.END));
  }

  /** Returns the slot of a leaf's last key that ends on its node's spine by a depth, or -1. */
  private static int onSpine(Digits digits, Path read, int depth) {
    Run leaf = read.leaf();
    Index node = read.node;
    // Only the first key can end where a node begins.
    for (int slot = depth == node.depth ? leaf.from : leaf.to - 1; slot >= leaf.from; slot--) {
      Object key = leaf.steadyKey(slot);
      int length = digits.length(key);
      // The last byte rules out most keys without a long comparison.
      if (length == node.depth
          || (length > node.depth
              && length <= depth
              && digits.at(key, length - 1) == node.spine.digitAt(length - 1)
              && digits.forkFrom(key, node.spine, node.depth, length) == length)) {
        return slot;
      }
    }
    return -1;
  }

  /**
   * Returns the slot of the longest prefix in a leaf, or -1. Below the probe, keys share more with
   * it the nearer they are; of those that share the most, only the first can be a prefix.
   */
  private static int inLeaf(Digits digits, Run leaf, Object probe, int known) {
    int slot = Run.ceiling(leaf.search(probe, digits.encoding), false) - 1;
    while (slot >= leaf.from) {
      int shared = digits.shared(probe, leaf.steadyKey(slot), known);
      int low = leaf.from;
      while (low < slot && digits.length(leaf.steadyKey(slot)) > shared) {
        int middle = (low + slot) >>> 1;
        if (digits.shared(probe, leaf.steadyKey(middle), known) == shared) {
          slot = middle;
        } else {
          low = middle + 1;
        }
      }
      if (digits.length(leaf.steadyKey(slot)) == shared) {
        return slot;
      }
      slot--;
    }
    return -1;
  }
}
