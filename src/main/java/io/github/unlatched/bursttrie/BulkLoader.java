package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.runs.RunBuilder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Builds a trie from the top down, out of sorted entries and the depth at which each key leaves the
 * one before. Keys whose bytes do not ascend are put one by one.
 */
final class BulkLoader<K, V> implements OrderedStore.Loader<K, V> {
  private final BurstTrie<K, V> trie;
  private final Nodes nodes;
  private final List<K> keys = new ArrayList<>();
  private final List<V> values = new ArrayList<>();
  private final Deque<Part> waiting = new ArrayDeque<>();
  private int[] forks = new int[8];
  private boolean isAscending = true;

  BulkLoader(BurstTrie<K, V> trie) {
    this.trie = trie;
    this.nodes = trie.nodes;
  }

  @Override
  public void add(K key, V value) {
    nodes.digits.check(key);
    int index = keys.size();
    K previous = index == 0 ? key : keys.get(index - 1);
    forks = index < forks.length ? forks : Arrays.copyOf(forks, 2 * index);
    int fork = nodes.digits.shared(previous, key, 0);
    forks[index] = fork;
    isAscending &= index == 0 || nodes.digits.at(previous, fork) < nodes.digits.at(key, fork);
    keys.add(key);
    values.add(value);
  }

  @Override
  public void finish() {
    int size = keys.size();
    boolean isOneLeaf = isAscending && size <= nodes.maxLeaf;
    trie.reset(nodes.head.seal(entries(0, isOneLeaf ? size : 0)), size);
    if (isAscending && !isOneLeaf) {
      waiting.add(new Part(0, size, 0, 0));
    }
    while (isAscending && !waiting.isEmpty()) {
      isAscending = tryBuild(waiting.pop());
    }
    if (!isAscending) {
      trie.reset(nodes.emptyLeaf(), 0);
      for (int index = 0; index < size; index++) {
        trie.put(keys.get(index), values.get(index));
      }
    }
  }

  /** Makes the node for a part. Returns false if a key has been changed since it was added. */
  private boolean tryBuild(Part part) {
    int slot = part.parent.slotOf(part.rank);
    Index node = shapeOf(part, part.parent.slotDepth(slot));
    Layout layout = new Layout(nodes, node);
    List<Part> deeper = new ArrayList<>();
    int placed = part.start;
    int lastRank = layout.lastLimit();
    int start = part.start;
    while (start < part.end) {
      int rank = node.rankOf(keys.get(start), nodes.digits);
      int end = endOfDigit(start, part.end, node.depthOf(rank));
      if (rank <= lastRank) {
        return false;
      } else if (end - start > nodes.maxLeaf) {
        if (rank - 1 > layout.lastLimit()) {
          addLeaf(layout, rank - 1, placed, start);
        }
        layout.keep(rank, nodes.emptyLeaf());
        deeper.add(new Part(start, end, rank, part.level + 1));
        placed = end;
      } else if (end - placed > nodes.maxLeaf - nodes.maxLeaf / 8 && start > placed) {
        addLeaf(layout, lastRank, placed, start);
        placed = start;
      }
      lastRank = rank;
      start = end;
    }
    if (layout.lastLimit() < node.greatestRank()) {
      addLeaf(layout, node.greatestRank(), placed, part.end);
    }
    Index built = layout.build().weighing(part.end - part.start);
    deeper.forEach(child -> waiting.push(child.in(built)));
    return part.parent.replace(slot, part.parent.read(slot), built);
  }

  private Index shapeOf(Part part, int slotDepth) {
    int depth = Integer.MAX_VALUE;
    for (int index = part.start + 1; index < part.end; index++) {
      depth = Math.min(depth, forks[index]);
    }
    List<K> own = keys.subList(part.start, part.end);
    boolean endsAChain = part.level >= Chains.length(nodes);
    return Index.at(depth, slotDepth, own.get(0), nodes.digits)
        .along(Chains.spineFor(own, depth, endsAChain, nodes.digits));
  }

  private int endOfDigit(int start, int limit, int depth) {
    int end = start + 1;
    while (end < limit && forks[end] > depth) {
      end++;
    }
    return end;
  }

  private void addLeaf(Layout layout, int limit, int start, int end) {
    layout.keep(limit, layout.seal(entries(start, end), limit));
  }

  private RunBuilder entries(int start, int end) {
    RunBuilder entries = nodes.builder(end - start);
    for (int index = start; index < end; index++) {
      entries.add(keys.get(index), values.get(index));
    }
    return entries;
  }

  /** Entries, too many for a leaf, that have one rank in their parent. */
  private final class Part {
    final int start;
    final int end;
    final int rank;

    /** How many nodes are above it. */
    final int level;

    Index parent = nodes.head;

    Part(int start, int end, int rank, int level) {
      this.start = start;
      this.end = end;
      this.rank = rank;
      this.level = level;
    }

    Part in(Index node) {
      parent = node;
      return this;
    }
  }
}
