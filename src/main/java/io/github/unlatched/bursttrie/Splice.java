package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.runs.Run;
import org.jspecify.annotations.Nullable;

/**
 * Makes one node of a node and its child, by leading the spine through the child. The slots of both
 * keep their keys and their order.
 *
 * <pre>
 *   [ a | b | c ]                 "bx" [ a | ba..bw | bx..m | bxn.. | by.. | c ]
 *         |                 =>
 *       "bx" [ ..m | n.. ]
 * </pre>
 */
final class Splice {
  private final Nodes nodes;
  private final Index child;

  /** The child's stem, from the digit of its slot on. */
  private final Stretch bridge;

  private boolean isMade;

  Splice(Nodes nodes, Index child, Stretch bridge) {
    this.nodes = nodes;
    this.child = child;
    this.bridge = bridge;
  }

  boolean isMade() {
    return isMade;
  }

  /** Returns the one node for two that are frozen; or the parent, if they cannot be made one. */
  Index into(Index parent) {
    Index upper = bridge.start < parent.tip ? new Cut(parent).atBridge() : parent;
    int digit = bridge.digitAt(bridge.start);
    if (upper == null || upper.content(upper.slotOf(digit)) != child) {
      return parent;
    }
    int childSlot = upper.slotOf(digit);
    int shift = (child.tip - upper.tip) * Index.RANKS_A_BYTE;
    Layout layout = new Layout(nodes, upper.along(upper.spine.then(bridge.then(child.spine))));
    for (int slot = 0; slot < childSlot; slot++) {
      layout.keep(upper.limit(slot) - shift, upper.content(slot));
    }
    // The empty leaves are for keys that leave the bridge.
    layout.keep(child.leastRank() - 1, nodes.emptyLeaf());
    for (int slot = 0; slot < child.width(); slot++) {
      layout.keep(child.limit(slot), child.content(slot));
    }
    layout.keep(digit + shift, nodes.emptyLeaf());
    for (int slot = childSlot + 1; slot < upper.width(); slot++) {
      layout.keep(upper.limit(slot) + shift, upper.content(slot));
    }
    isMade = true;
    return layout.build();
  }

  /**
   * Ends a spine where the bridge leaves it. The keys that follow it further get their own node.
   */
  private final class Cut {
    private final Index node;
    private int slot;

    /** What is left of the content of {@link #slot}. */
    private Object rest;

    Cut(Index node) {
      this.node = node;
      this.rest = node.content(0);
    }

    /** Returns null if a key that was changed in place belongs in neither node. */
    @Nullable Index atBridge() {
      int depth = bridge.start;
      int digit = node.spine.digitAt(depth);
      int shift = (node.tip - depth) * Index.RANKS_A_BYTE;
      Index outerShape = node.along(node.spine.between(node.depth, depth));
      Index innerShape = node.beyond(depth, nodes.digits);
      Layout outer = new Layout(nodes, outerShape);
      Layout inner = new Layout(nodes, innerShape);
      moveUpTo(digit - 1 - shift, outer, shift);
      if (!trySkipTo(innerShape.leastRank())) {
        return null;
      }
      moveUpTo(innerShape.greatestRank(), inner, 0);
      outer.keep(digit, inner.fold(outerShape));
      if (!trySkipTo(digit + 1 + shift)) {
        return null;
      } else if (slot < node.width()) {
        moveUpTo(node.greatestRank(), outer, -shift);
      }
      return outer.build();
    }

    /** Merges small leaves, since no removal would come to fold a node that has only empty ones. */
    private void moveUpTo(int rank, Layout target, int shift) {
      for (; slot < node.width() && node.limit(slot) <= rank; advance()) {
        target.add(node.limit(slot) + shift, rest);
      }
      if (target.lastLimit() < rank + shift) {
        Run leaf = (Run) rest; // Its slot goes on beyond the rank, so it is for several.
        int cut = leaf.from;
        while (cut < leaf.to && node.rankOf(leaf.steadyKey(cut), nodes.digits) <= rank) {
          cut++;
        }
        target.add(rank + shift, part(leaf, leaf.from, cut));
        rest = part(leaf, cut, leaf.to);
      }
    }

    /** Passes over slots that end at ranks which no key can have. */
    private boolean trySkipTo(int rank) {
      for (; slot < node.width() && node.limit(slot) < rank; advance()) {
        if (!(rest instanceof Run) || ((Run) rest).size() > 0) {
          return false;
        }
      }
      return true;
    }

    private void advance() {
      slot++;
      rest = slot < node.width() ? node.content(slot) : nodes.emptyLeaf();
    }

    private Run part(Run leaf, int start, int end) {
      return node.seal(nodes.builder(end - start).add(leaf, start, end));
    }
  }
}
