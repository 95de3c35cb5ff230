package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.ordered.Leaf;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Run;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** One read of a leaf, and the walks from it over the slots beside. */
final class TrieLeaf extends Leaf {
  private final BurstTrie<?, ?> trie;
  final Path path;

  TrieLeaf(BurstTrie<?, ?> trie, Path path) {
    super(path.leaf());
    this.trie = trie;
    this.path = path;
  }

  /**
   * Finds the nearest entry to a probe. If that is not in the probe's own leaf, it walks over the
   * slots beside it, and then checks that none of those has changed.
   */
  static @Nullable Leaf nearest(BurstTrie<?, ?> trie, Object probe, boolean inclusive, int step) {
    for (; ; ) {
      Path last = trie.nodes.descend(probe);
      boolean entersLast = false;
      if (last.isLeaf()) {
        int found = last.leaf().search(probe, trie.comparator());
        int slot = step > 0 ? Run.ceiling(found, inclusive) : Run.ceiling(found, !inclusive) - 1;
        Leaf own = new TrieLeaf(trie, last).at(slot);
        if (!own.run.hasFixedKeys() && !own.isCurrent()) {
          continue; // A key that the search met may have been removed and changed.
        } else if (own.isOnEntry()) {
          return own; // Its read was the linearization point.
        }
      } else {
        entersLast = (trie.nodes.digits.at(probe, last.forkDepth) < last.forkDigit) == (step > 0);
      }
      Path read = entersLast ? last.next(step) : last.beside(step);
      for (; read != null && !read.isFrozen && !read.hasEntries(); read = read.next(step)) {
        last = read;
      }
      // The last read was the linearization point.
      if (read == null ? last.isSnapshot() : !trie.nodes.helped(read) && read.isSnapshot()) {
        return read == null ? null : new TrieLeaf(trie, read).enteredBy(step);
      }
    }
  }

  @Override
  public boolean isCurrent() {
    VarHandle.acquireFence(); // Keeps the reads of its keys before the check.
    return path.isCurrent();
  }

  /**
   * Slots have fixed ranges, so it is enough that each one left was in the trie during the call.
   */
  @Override
  public @Nullable Leaf beside(int step) {
    Path read = path;
    do {
      if (read.isLeaf()) {
        while (read.isAtEnd(step)) {
          if (!read.isCurrent()) {
            return this;
          } else if (read.parent == null) {
            return null;
          }
          read = read.parent;
        }
        Path left = read;
        read = new Path(left.node, left.slot + step, left.parent, null);
        if (!left.isCurrent()) {
          return this;
        }
      } else {
        read = new Path(read.child(), step > 0 ? 0 : read.child().width() - 1, read, null);
      }
      if (trie.nodes.helped(read)) {
        return this;
      }
    } while (!read.hasEntries());
    return new TrieLeaf(trie, read).enteredBy(step);
  }

  /** A leaf's prefixes skip the digits on the way to it, which such a probe need not share. */
  @Override
  protected int searchFromAfar(Object probe, @Nullable Comparator<?> order, int step) {
    if (!(probe instanceof Edge) && path.node.skipsDigits()) {
      if (run.isPast(probe, order, step)) {
        return step > 0 ? ~run.to : ~run.from;
      } else if (run.isPast(probe, order, -step)) {
        return step > 0 ? ~run.from : ~run.to;
      }
    }
    return super.searchFromAfar(probe, order, step);
  }

  @Override
  public Leaf again() {
    return new TrieLeaf(trie, Trail.again(trie.nodes, path));
  }

  @Override
  public boolean tryReplace(int oldSlot, Object value) {
    return path.replace(run.withValue(oldSlot, value)); // Linearization point.
  }

  @Override
  public boolean tryRemove(int start, int end) {
    return trie.tryRemove(path, start, end);
  }
}
