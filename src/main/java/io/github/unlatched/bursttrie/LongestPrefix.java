package io.github.unlatched.bursttrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.runs.Run;
import java.lang.invoke.VarHandle;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the longest key that is a prefix of a probe. It is in the probe's own leaf, or else it ends
 * at an index node on the way there, and so is the very first key of that node.
 */
final class LongestPrefix {
  private LongestPrefix() {}

  static Map.@Nullable Entry<Object, Object> find(Nodes nodes, Object probe) {
    for (; ; ) {
      Path end = nodes.descend(probe);
      Path read = end;
      int slot = end.isLeaf() ? inLeaf(nodes.digits, end.leaf(), probe, end.node.depth) : -1;
      for (Path level = end; slot < 0 && level.parent != null; level = level.parent) {
        read = new Path(level.node, 0, level.parent, read);
        if (read.isFrozen) {
          break;
        }
        slot = endsAtItsNode(nodes.digits, read) ? read.leaf().from : -1;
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

  private static boolean endsAtItsNode(Digits digits, Path first) {
    return first.isLeaf()
        && first.leaf().size() > 0
        && digits.length(first.leaf().steadyKey(first.leaf().from)) == first.node.depth;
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
