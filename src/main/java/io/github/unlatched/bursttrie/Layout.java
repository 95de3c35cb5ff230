package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays out the slots of a new index node from left to right, splitting and merging its leaves. */
final class Layout {
  private final Nodes nodes;
  private final Index node;
  private final List<Object> contents;
  private int[] limits;

  /** Starts on the slots of a node with the depth, stem and spine of a given one. */
  Layout(Nodes nodes, Index node) {
    this.nodes = nodes;
    this.node = node;
    this.limits = new int[node.width() + 2];
    this.contents = new ArrayList<>(limits.length);
  }

  /** Adds a slot as it is. */
  Layout keep(int limit, Object content) {
    if (contents.size() == limits.length) {
      limits = Arrays.copyOf(limits, 2 * limits.length);
    }
    limits[contents.size()] = limit;
    contents.add(content);
    return this;
  }

  /** Adds a slot, and splits its leaf if that is too large or merges it if it is small. */
  Layout add(int limit, Object content) {
    if (content instanceof Run && ((Run) content).size() > nodes.maxLeaf) {
      split(limit, (Run) content);
      return this;
    }
    return merge(limit, content);
  }

  /** Adds a slot for one rank, between two leaves that take the rest up to a limit. */
  Layout isolate(Run below, int rank, Object content, Run above, int limit) {
    if (rank - 1 > lastLimit()) {
      merge(rank - 1, below);
    }
    keep(rank, content);
    return rank < limit ? keep(limit, above) : this;
  }

  Index build() {
    return node.withSlots(Arrays.copyOf(limits, contents.size()), contents);
  }

  /**
   * Returns what should stand for the node in its parent: its only leaf or child, if that is all.
   */
  Object fold(Index parent) {
    if (contents.size() == 1) {
      Run leaf = (Run) contents.get(0);
      return parent.seal(nodes.builder(leaf.size()).add(leaf, leaf.from, leaf.to));
    }
    Index built = build();
    int slot = Nodes.slotOfOnlyChild(built);
    return slot < 0
        ? built.trimmed()
        : ((Index) built.content(slot)).inPlaceOf(node, built.slotDepth(slot));
  }

  private Layout merge(int limit, Object content) {
    int last = contents.size() - 1;
    if (last < 0 || !nodes.canMerge(contents.get(last), content)) {
      return keep(limit, content);
    }
    Run left = (Run) contents.get(last);
    Run right = (Run) content;
    RunBuilder both = nodes.builder(left.size() + right.size());
    both.add(left, left.from, left.to).add(right, right.from, right.to);
    contents.remove(last);
    return keep(limit, seal(both, limit));
  }

  /** Cuts a leaf where its rank changes nearest the middle, or gives its one rank a slot. */
  private void split(int limit, Run leaf) {
    int middle = (leaf.from + leaf.to) >>> 1;
    int rank = rankAt(leaf, middle, limit);
    // A key that was changed in place must not keep the cut from making progress.
    int start = Math.min(middle, firstAbove(leaf, rank - 1, limit));
    int end = Math.max(middle + 1, firstAbove(leaf, rank, limit));
    if (start == leaf.from && end == leaf.to) {
      Run whole = node.seal(entries(leaf, start, end)); // It may have been the head's leaf.
      isolate(nodes.emptyLeaf(), rank, whole, nodes.emptyLeaf(), limit);
      return;
    }
    boolean cutsBefore = end == leaf.to || (start > leaf.from && middle - start <= end - middle);
    int cut = cutsBefore ? start : end;
    int lowLimit = cutsBefore ? Math.min(rank - 1, rankAt(leaf, cut - 1, limit)) : rank;
    merge(lowLimit, seal(entries(leaf, leaf.from, cut), lowLimit));
    keep(limit, seal(entries(leaf, cut, leaf.to), limit));
  }

  private int firstAbove(Run leaf, int rank, int limit) {
    int low = leaf.from;
    int high = leaf.to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rankAt(leaf, middle, limit) > rank) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Returns a key's rank, held to the range of the slot that is being laid out. */
  private int rankAt(Run leaf, int slot, int limit) {
    int first = lastLimit() + 1;
    int rank = node.rankOf(leaf.steadyKey(slot), node.sharedBy(first, limit), nodes.digits);
    return Math.max(first, Math.min(limit, rank));
  }

  int lastLimit() {
    return contents.isEmpty() ? node.leastRank() - 1 : limits[contents.size() - 1];
  }

  /** Builds the leaf for the next slot. */
  Run seal(RunBuilder entries, int limit) {
    return node.seal(entries, lastLimit() + 1, limit, nodes.digits);
  }

  private RunBuilder entries(Run leaf, int start, int end) {
    return nodes.builder(end - start).add(leaf, start, end);
  }
}
