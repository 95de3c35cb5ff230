package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where to split a range. A trie's shape says little of where its entries are, so this goes
 * by the nodes' weights. It reads the nodes on three ways down: to each end, and to the middle.
 */
final class Median {
  private final Nodes nodes;
  private final Range range;
  private final Path low;
  private final Path high;

  private Median(Nodes nodes, Range range) {
    this.nodes = nodes;
    this.range = range;
    this.low = nodes.descend(range.low);
    this.high = nodes.descend(range.high);
  }

  /** Returns a key near the middle of a range, or null if it finds fewer than two. */
  static @Nullable Object of(Nodes nodes, Range range) {
    Median median = new Median(nodes, range);
    List<Part> parts = median.cover();
    Object key = weightOf(parts) < 2 ? null : middleOf(parts);
    // If a rebuild hid the end of the range from the walk, the key may lie beyond it.
    return key != null
            && Order.compare(nodes.digits.encoding, range.low, key) < 0
            && !range.isAbove(nodes.digits.encoding, key)
        ? key
        : null;
  }

  /** Returns the fewest slots that cover the range, in order. */
  private List<Part> cover() {
    IdentityHashMap<Index, Path> wayToHigh = new IdentityHashMap<>();
    for (Path level = high; level != null; level = level.parent) {
      wayToHigh.put(level.node, level);
    }
    List<Part> parts = new ArrayList<>();
    Index node = null;
    Path limit = null;
    for (Path read = isAbove(range.low, low) ? low.beside(1) : low; read != null; ) {
      limit = read.node == node ? limit : wayToHigh.get(read.node);
      node = read.node;
      boolean isLast = limit != null && read.slot == limit.slot;
      if (limit != null && read.slot > limit.slot) {
        break;
      } else if (isLast && limit != high && !read.isLeaf()) {
        read = read.down(0);
        continue;
      } else if (!isLast || read.isLeaf() || isAbove(range.high, high)) {
        parts.add(within(read, isLast));
      }
      read = isLast ? null : read.beside(1);
    }
    return parts;
  }

  /** Tells whether a descent ended at a node whose keys are all below its probe. */
  private boolean isAbove(Object probe, Path end) {
    return !end.isLeaf() && nodes.digits.at(probe, end.forkDepth) > end.forkDigit;
  }

  private Part within(Path read, boolean isLast) {
    Part part = new Part(read.content);
    if (read.isLeaf() && read == low) {
      part.start = slotAfter(read.leaf(), range.low, range.includesLow);
    }
    if (read.isLeaf() && isLast) {
      part.end = slotAfter(read.leaf(), range.high, !range.includesHigh);
    }
    return part;
  }

  private int slotAfter(Run leaf, Object probe, boolean inclusive) {
    return Run.ceiling(leaf.search(probe, nodes.digits.encoding), inclusive);
  }

  /** Weights only estimate, so what goes down a level is a share of a node and not a rank. */
  private static @Nullable Object middleOf(List<Part> parts) {
    for (double share = 0.5; ; ) {
      long total = weightOf(parts);
      if (total == 0) {
        return null;
      }
      long rank = Math.min(total - 1, (long) (share * total));
      int index = 0;
      for (; rank >= parts.get(index).weight(); index++) {
        rank -= parts.get(index).weight();
      }
      Part middle = parts.get(index);
      if (middle.content instanceof Run) {
        return ((Run) middle.content).steadyKey(middle.start + (int) rank);
      }
      share = (double) rank / middle.weight();
      parts.clear();
      Index node = (Index) middle.content;
      for (int slot = 0; slot < node.width(); slot++) {
        parts.add(new Part(node.content(slot)));
      }
    }
  }

  private static long weightOf(List<Part> parts) {
    long total = 0;
    for (Part part : parts) {
      total += part.weight();
    }
    return total;
  }

  /** Some slots of a leaf, or a whole node with its weight as it was read once. */
  private static final class Part {
    final Object content;
    int start;
    int end;

    Part(Object content) {
      this.content = content;
      start = content instanceof Run ? ((Run) content).from : 0;
      end = content instanceof Run ? ((Run) content).to : ((Index) content).weight();
    }

    int weight() {
      return Math.max(0, end - start);
    }
  }
}
