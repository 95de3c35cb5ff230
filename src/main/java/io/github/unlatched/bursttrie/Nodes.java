package io.github.unlatched.bursttrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.runs.EncodedKey;
import io.github.unlatched.internal.runs.Probe;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.keys.KeyEncoding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a burst trie: the way down to a key, and the changes of shape. None of those alters
 * which entries the trie holds.
 *
 * <pre>
 *   head -> "https://" [ ..b | c | d.. ]
 *                         |    |    |
 *                      [a.org] |  [dev.io, w3.org]
 *                              |
 *                       "https://co" [ ..m | n.. ] ...
 * </pre>
 *
 * <p>A leaf that is too large <em>bursts</em> into an index node by one CAS. Every other change
 * <em>rebuilds</em> a node, and any thread may take any step of that:
 *
 * <ol>
 *   <li>Freeze each of its slots.
 *   <li>Lay their contents out afresh, splitting large leaves and merging small ones.
 *   <li>Replace it in its parent's slot: by the result, or by its only leaf or child.
 * </ol>
 *
 * <p>A rebuild may also {@link Splice} a child into the node, once that is frozen too. Only the
 * thread that began it tries to; others rebuild each of the two by itself.
 *
 * <p>{@code docs/design/burst-trie.md} gives the invariants and the arguments for them.
 */
class Nodes {
  /** Chosen with MapBenchmark: larger leaves slow writes, smaller ones add levels. */
  static final int DEFAULT_MAX_LEAF = 64;

  /** The most keys that a leaf takes while it cannot be split. */
  static final int MAX_UNSPLIT = 4 * DEFAULT_MAX_LEAF;

  /** More changes of shape than one update calls for. A later one does any that are left. */
  private static final int MAX_ROUNDS = 64;

  final Digits digits;
  final int maxLeaf;
  final boolean hasValues;
  final Index head;
  final Ends ends;

  /** Whether a descent has ever passed as many nodes as a leaf has keys. Only a hint. */
  private boolean isDeep;

  Nodes(KeyEncoding<?> encoding, int maxLeaf, boolean hasValues) {
    this.digits = new Digits(requireNonNull(encoding, "encoding is null"));
    this.maxLeaf = maxLeaf;
    this.hasValues = hasValues;
    this.head = Index.head(Run.empty(hasValues));
    this.ends = new Ends(head);
  }

  final boolean isDeep() {
    return isDeep;
  }

  final Run emptyLeaf() {
    return Run.empty(hasValues);
  }

  final RunBuilder builder(int capacity) {
    return new RunBuilder(digits.encoding, hasValues, capacity);
  }

  /**
   * Follows a probe to its leaf, or to an index node whose stem it leaves. No slot of the result
   * was frozen when it was read.
   */
  final Path descend(Object probe) {
    Object read = digits.read(probe, 0);
    for (; ; ) {
      Path path = tryDescend(new Path(head, 0, null, null), read);
      if (path != null) {
        return path;
      }
    }
  }

  /** The same for a key. Where descents are long, sorted input finds the last leaf without one. */
  final Path descendToKey(Object key) {
    Path last = isDeep ? ends.tryFind(-1) : null;
    if (last != null) {
      int depth = last.node.depth;
      if (digits.fork(key, last.firstKey(), 0, depth) == depth
          && last.node.slotOf(last.node.rankOf(key, digits)) == last.slot) {
        return last; // As with any search of a leaf, the caller checks that it is still current.
      }
    }
    return descend(key);
  }

  /** The same for a probe that has come some way before, from the node above where that ended. */
  private Path descendAgain(Path old, Object probe) {
    Path start = (old.parent == null ? old : old.parent).again();
    Path path = start.isFrozen ? null : tryDescend(start, probe);
    return path != null ? path : descend(probe);
  }

  private @Nullable Path tryDescend(Path start, Object probe) {
    Path path = start;
    for (int levels = 0; !path.isLeaf(); levels++) {
      if (levels == maxLeaf && !isDeep) {
        isDeep = true;
      }
      Index child = path.child();
      if (!findFork(path, probe)) {
        return null;
      } else if (path.forkDepth < child.depth) {
        return path;
      }
      int slot = child.slotOf(child.rankOf(probe, digits));
      child.prefetch(slot);
      path = path.down(slot);
      if (helped(path)) {
        return null;
      }
    }
    return path;
  }

  /**
   * If a slot was frozen, helps to rebuild its node, and returns true: the walk must start over.
   */
  final boolean helped(Path path) {
    if (path.isFrozen) {
      rebuild(requireNonNull(path.parent)); // Help, never wait.
    }
    return path.isFrozen;
  }

  /** Notes where a probe leaves the stem of an index node. False if the walk must start over. */
  private boolean findFork(Path path, Object probe) {
    Index child = path.child();
    int depth = path.depth();
    if (child.depth == leastDepthIn(path) && !(probe instanceof Probe)) {
      path.forkDepth = child.depth; // The stem is only the digit that has led here.
      return true;
    } else if (depth < child.stemStart()) {
      Path below = anyLeafBelow(path);
      if (below == null) {
        return false;
      }
      path.forkDepth = digits.fork(probe, below.firstKey(), depth, child.depth);
      if (path.forkDepth < child.depth) {
        path.forkDigit = digits.at(below.firstKey(), path.forkDepth);
      }
      return below.isCurrentAfterItsKeys(); // No CAS on another leaf would notice a change.
    }
    path.forkDepth = digits.forkFrom(probe, child.stem, depth, child.depth);
    if (path.forkDepth < child.depth) {
      path.forkDigit = child.stem.digitAt(path.forkDepth);
    }
    return true;
  }

  /** Finds a leaf with a key below an index node; or else folds a node that has none. */
  final @Nullable Path anyLeafBelow(Path start) {
    for (Path path = start; ; ) {
      Path deeper = null;
      for (int slot = 0; deeper == null && slot < path.child().width(); slot++) {
        Path read = path.down(slot);
        if (helped(read)) {
          return null;
        } else if (!read.isLeaf()) {
          deeper = read;
        } else if (read.leaf().size() > 0) {
          return read;
        }
      }
      if (deeper == null) {
        rebuild(path);
        return null;
      }
      path = deeper;
    }
  }

  /**
   * Returns a node to stand where a key left an index node's stem, with that node and the key's new
   * entry below it. Above a chain it gets a spine, so that the next shorter keys need no fork.
   */
  final Index fork(Path path, Object key, Object value, int birth) {
    int tip = path.forkDepth;
    int depth =
        path.child().hasSpine()
            ? Math.min(tip, Math.max(leastDepthIn(path), tip - Chains.SPINE_A_KEY))
            : tip;
    Index node = Index.at(depth, path.depth(), key, digits).along(digits.copy(key, depth, tip));
    Run leaf = node.seal(builder(1).add(EncodedKey.plain(key), value, birth));
    boolean isBelow = digits.at(key, tip) < path.forkDigit;
    Run below = isBelow ? leaf : emptyLeaf();
    Run above = isBelow ? emptyLeaf() : leaf;
    return new Layout(this, node)
        .isolate(below, path.forkDigit, path.content, above, node.greatestRank())
        .build();
  }

  private static int leastDepthIn(Path slot) {
    return slot.node.isHead() ? 0 : slot.depth() + 1;
  }

  /** Does what a fork leaves to do. That has taken effect, so this cannot fail. */
  final void tidyFork(Path forked) {
    try {
      Chains.shorten(this, forked.again());
    } catch (Throwable failure) {
      giveUp(failure);
    }
  }

  /**
   * Does what an update leaves to do. That has taken effect, so this cannot fail.
   *
   * @param added the key that was added, or null after a removal
   */
  final void tidy(Path written, Run leaf, @Nullable Object added) {
    try {
      boolean isUntidy = leaf.size() > maxLeaf || isSparse(written.node, written.slot, leaf);
      isUntidy = isUntidy && (added != null || !tryShrinkUpwards(written));
      // Each round is a step of progress, unless keys that were changed in place mislead it.
      Path end = written;
      for (int round = 0; isUntidy && round < MAX_ROUNDS; round++) {
        end = added != null ? descendAgain(end, added) : Trail.again(this, written);
        isUntidy = tidyOnce(end);
      }
      if (leaf.size() > maxLeaf) {
        Chains.shorten(this, end);
      }
    } catch (Throwable failure) {
      giveUp(failure);
    }
  }

  /** Tidies after a removal without a descent. Returns false if the way there has changed. */
  private boolean tryShrinkUpwards(Path written) {
    for (Path end = written.again(); !end.isFrozen; end = requireNonNull(end.parent).again()) {
      if (!end.isLeaf() || !isSparse(end.node, end.slot, end.leaf())) {
        return !end.isLeaf() || end.leaf().size() <= maxLeaf;
      }
      Rebuilt outcome = rebuildNodeOf(end);
      if (outcome != Rebuilt.AFRESH) {
        return outcome == Rebuilt.AS_IT_WAS;
      }
    }
    return false;
  }

  /**
   * Tells whether a leaf may take one more key. One that tidying has long failed to split would
   * make writes linear, so this splits it first, and fails the caller if it cannot.
   */
  final boolean hasRoom(Path path) {
    if (path.leaf().size() < MAX_UNSPLIT) {
      return true;
    }
    if (path.node.canBurst(path.slot)) {
      burst(path);
    } else if (rebuildNodeOf(path) == Rebuilt.AS_IT_WAS) {
      throw new IllegalStateException("the encoding fails on a key that is in the collection");
    }
    return false;
  }

  /** A leaf of the wrong size is still a valid leaf, and its next update tries again. */
  void giveUp(Throwable cause) {}

  /** Makes the lowest change that a path calls for. Returns false if there is no more to do. */
  private boolean tidyOnce(Path end) {
    if (!end.isLeaf()) {
      return false;
    } else if (end.leaf().size() <= maxLeaf) {
      return isSparse(end.node, end.slot, end.leaf()) && rebuildNodeOf(end) != Rebuilt.AS_IT_WAS;
    } else if (end.node.canBurst(end.slot)) {
      burst(end);
      if (end.parent == null || slotOfOnlyChild(end.node) < 0) {
        return true;
      }
    }
    return rebuildNodeOf(end) != Rebuilt.AS_IT_WAS;
  }

  /** A node that has moved is found without a key, which by now may have been changed. */
  private Rebuilt rebuildNodeOf(Path slot) {
    Rebuilt outcome = rebuild(requireNonNull(slot.parent));
    if (outcome == Rebuilt.NOT_HERE) {
      Trail.again(this, slot); // Finishes the rebuild on its way.
    }
    return outcome;
  }

  /** Tells whether a leaf could merge with a neighbour, or its node give way to an only child. */
  private boolean isSparse(Index node, int slot, Run leaf) {
    return leaf.size() <= maxLeaf / 2
        && ((slot > 0 && canMerge(leaf, node.content(slot - 1)))
            || (slot + 1 < node.width() && canMerge(leaf, node.content(slot + 1)))
            || (leaf.size() == 0 && !node.isHead() && slotOfOnlyChild(node) >= 0));
  }

  /** Half of a full leaf keeps merges and splits well apart. */
  final boolean canMerge(Object left, Object right) {
    return left instanceof Run
        && right instanceof Run
        && ((Run) left).size() + ((Run) right).size() <= maxLeaf / 2;
  }

  /** Returns the slot of the index node in a node that holds nothing else, or -1. */
  static int slotOfOnlyChild(Index node) {
    int found = -1;
    for (int slot = 0; slot < node.width(); slot++) {
      Object content = node.content(slot);
      if (content instanceof Index && found < 0) {
        found = slot;
      } else if (!(content instanceof Run) || ((Run) content).size() > 0) {
        return -1;
      }
    }
    return found;
  }

  private void burst(Path full) {
    try {
      full.reshape(nodeFor(full));
    } catch (RuntimeException failure) {
      if (full
          .isCurrentAfterItsKeys()) { // Otherwise a key may have been removed, and then changed.
        throw failure;
      }
    }
  }

  /**
   * Returns an index node at the first depth where a leaf's keys differ. The first and last show
   * that, unless one of them has been changed in place.
   */
  private Index nodeFor(Path full) {
    Run leaf = full.leaf();
    int leastDepth = leastDepthIn(full);
    for (int inset = 0; inset < leaf.size() / 2; inset++) {
      Object first = leaf.steadyKey(leaf.from + inset);
      Object last = leaf.steadyKey(leaf.to - 1 - inset);
      int depth = digits.shared(first, last, full.depth());
      if (depth >= leastDepth && digits.at(first, depth) < digits.at(last, depth)) {
        Index node = Index.at(depth, full.depth(), first, digits).along(spineFor(full, depth));
        return new Layout(this, node).add(node.greatestRank(), leaf).build();
      } else if (depth >= leastDepth && digits.encoding.compare(first, last) < 0) {
        throw new IllegalStateException("the encoding's bytes disagree with its compare method");
      }
    }
    throw new IllegalStateException("keys were changed while they were in the collection");
  }

  /**
   * At the end of a chain, one digit may well divide off only one key again. A spine halves them.
   */
  private Stretch spineFor(Path full, int depth) {
    Run leaf = full.leaf();
    List<Object> keys = new ArrayList<>(leaf.size());
    for (int slot = leaf.from; slot < leaf.to; slot++) {
      keys.add(leaf.steadyKey(slot));
    }
    return Chains.spineFor(keys, depth, Chains.endsAChain(this, full), digits);
  }

  /** Tries to make one node of the index node in a slot and the node that has the slot. */
  final void splice(Path lower, Stretch bridge) {
    Splice splice = new Splice(this, lower.child(), bridge);
    freeze(lower.child());
    if (rebuild(requireNonNull(lower.parent), splice) != Rebuilt.AFRESH || !splice.isMade()) {
      Trail.again(this, lower.down(0)); // Finishes the rebuilds on its way.
    }
  }

  private void freeze(Index node) {
    for (int slot = 0; slot < node.width(); slot++) {
      node.freeze(slot);
    }
    ends.forget(node);
  }

  /** Rebuilds the index node in a slot. */
  private Rebuilt rebuild(Path path) {
    return rebuild(path, null);
  }

  private Rebuilt rebuild(Path path, @Nullable Splice splice) {
    Index node = path.child();
    freeze(node); // Step 1.
    try {
      Index source = splice == null ? node : splice.into(node);
      Layout layout = new Layout(this, source);
      for (int slot = 0; slot < source.width(); slot++) {
        layout.add(source.limit(slot), source.content(slot)); // Step 2.
      }
      return path.reshape(layout.fold(path.node)) ? Rebuilt.AFRESH : Rebuilt.NOT_HERE; // Step 3.
    } catch (Throwable failure) {
      // A copy needs no encoding, so one bad key cannot keep the node frozen.
      if (!path.reshape(node.thawed())) {
        return Rebuilt.NOT_HERE; // The key may have been removed since, and then changed.
      }
      giveUp(failure);
      return Rebuilt.AS_IT_WAS;
    }
  }

  /** How a rebuild ended. */
  enum Rebuilt {
    AFRESH,
    /** The encoding threw. */
    AS_IT_WAS,
    /** Another thread was first, or the node has moved to another slot. */
    NOT_HERE
  }
}
