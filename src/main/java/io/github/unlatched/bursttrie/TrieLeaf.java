package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.ordered.Holder;
import io.github.unlatched.internal.ordered.LeafRead;
import io.github.unlatched.internal.runs.Run;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** One read of a leaf, and the walks from it over the slots beside. */
final class TrieLeaf extends Holder {
  private final BurstTrie<?, ?> trie;
  private final Path path;

  TrieLeaf(BurstTrie<?, ?> trie, Path path) {
    this.trie = trie;
    this.path = path;
  }

  /**
   * Finds the nearest entry to a probe. If that is not in the probe's own leaf, it walks over the
   * slots beside it, and then checks that none of those has changed.
   */
  static @Nullable LeafRead nearest(
      BurstTrie<?, ?> trie, Object probe, boolean inclusive, int step) {
    Object sought = trie.nodes.digits.read(probe, 0);
    for (; ; ) {
      Path last = trie.nodes.descend(sought);
      boolean entersLast = false;
      if (last.isLeaf()) {
        int found = last.leaf().search(sought, trie.comparator());
        LeafRead own =
            new LeafRead(
                new TrieLeaf(trie, last), last.leaf(), Run.nearest(found, inclusive, step));
        if (!own.holder.confirms(own.run)) {
          continue; // A key that the search met may have been removed and changed.
        } else if (own.isOnEntry()) {
          return own; // Its read was the linearization point.
        }
      } else {
        entersLast = (trie.nodes.digits.at(sought, last.forkDepth) < last.forkDigit) == (step > 0);
      }
      Path read = entersLast ? last.next(step) : last.beside(step);
      for (; read != null && !read.isFrozen && !read.hasEntries(); read = read.next(step)) {
        last = read;
      }
      // The last read was the linearization point.
      if (read == null ? last.isSnapshot() : !trie.nodes.helped(read) && read.isSnapshot()) {
        return read == null ? null : LeafRead.entering(new TrieLeaf(trie, read), step);
      }
    }
  }

  @Override
  public Run run() {
    return path.leaf();
  }

  @Override
  protected boolean hasElsewhere(Run run) {
    return path.isCurrent();
  }

  /**
   * Slots have fixed ranges, so it is enough that each one left was in the trie during the call.
   */
  @Override
  public @Nullable Holder beside(Run run, int step) {
    Path read = path;
    do {
      if (read.isLeaf()) {
        while (read.isAtEnd(step)) {
          if (!read.isCurrent()) {
            return tooOld(read);
          } else if (read.parent == null) {
            return null;
          }
          read = read.parent;
        }
        Path left = read;
        read = new Path(left.node, left.slot + step, left.parent, null);
        if (!left.isCurrent()) {
          return tooOld(left);
        }
      } else {
        read = new Path(read.child(), step > 0 ? 0 : read.child().width() - 1, read, null);
      }
      if (trie.nodes.helped(read)) {
        return this;
      }
    } while (!read.hasEntries());
    return new TrieLeaf(trie, read);
  }

  /** A leaf's prefixes skip the digits on the way to it, which such a probe need not share. */
  @Override
  protected int searchFromAfar(
      Run run, int slot, Object probe, @Nullable Comparator<?> order, int step) {
    if (path.node.skipsDigits()) {
      if (run.isPast(probe, order, step)) {
        return step > 0 ? ~run.to : ~run.from;
      } else if (run.isPast(probe, order, -step)) {
        return step > 0 ? ~run.from : ~run.to;
      }
    }
    return super.searchFromAfar(run, slot, probe, order, step);
  }

  @Override
  public Holder again() {
    return new TrieLeaf(trie, Trail.again(trie.nodes, path));
  }

  @Override
  public boolean tryReplace(Run run, int slot, Object value) {
    return path.replace(run.withValue(slot, value)); // Linearization point.
  }

  @Override
  public boolean tryRemove(Run run, int start, int end) {
    return trie.tryRemove(path, start, end);
  }

  /** A slot may have been frozen by a thread that has stalled, and the ends may still lead here. */
  private Holder tooOld(Path changed) {
    trie.nodes.helped(changed.again());
    return this;
  }
}
