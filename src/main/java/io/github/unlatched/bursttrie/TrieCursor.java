package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.Range;
import io.github.unlatched.internal.Run;
import io.github.unlatched.internal.RunCursor;

/**
 * Finds the nearest entry to a key. If that is not in the key's own leaf, it walks over the slots
 * beside it, and then checks that none of those has changed.
 */
final class TrieCursor<K, V> extends RunCursor<K, V> {
  private final BurstTrie<K, V> trie;
  private Path path;

  @SuppressWarnings("NullAway.Init") // A seek sets the position whenever it finds an entry.
  TrieCursor(BurstTrie<K, V> trie, Range range, boolean descending) {
    super(trie, range, descending);
    this.trie = trie;
  }

  /** Returns the read that found the cursor's leaf. */
  Path path() {
    return path;
  }

  @Override
  protected void seek(Object probe, boolean inclusive) {
    boolean done = false;
    while (!done) {
      done = trySeek(trie.nodes.descend(probe), probe, inclusive);
    }
  }

  @Override
  protected boolean isCurrent() {
    return path.isCurrent();
  }

  @Override
  protected boolean tryRemove(int start, int end) {
    return trie.tryRemove(path, start, end);
  }

  /** Steps straight to a leaf in the next slot of the same node, which touches no key. */
  @Override
  protected void leaveRun() {
    Run leaf = path.leaf();
    int neighbour = path.slot + step;
    boolean isAtEnd = slot() == (step > 0 ? leaf.to - 1 : leaf.from);
    if (isAtEnd && neighbour >= 0 && neighbour < path.node.width()) {
      Path read = new Path(path.node, neighbour, path.parent, null);
      // While this leaf is current its node is in the trie, and no key lies between the two.
      if (read.isLeaf() && !read.isFrozen && read.leaf().size() > 0 && isCurrent()) {
        enter(read, step > 0 ? read.leaf().from : read.leaf().to - 1);
        return;
      }
    }
    super.leaveRun();
  }

  private boolean trySeek(Path start, Object probe, boolean inclusive) {
    if (!start.isLeaf()) {
      boolean isBelow = trie.nodes.digits.at(probe, start.forkDepth) < start.forkDigit;
      return tryWalk(start, isBelow == step > 0);
    }
    Run leaf = start.leaf();
    int found = leaf.search(probe, trie.comparator());
    int slot = step > 0 ? Run.ceiling(found, inclusive) : Run.ceiling(found, !inclusive) - 1;
    if (slot < leaf.from || slot >= leaf.to) {
      return tryWalk(start, false);
    }
    return enter(start, slot); // Its read was the linearization point.
  }

  /** Keeps the old position whole if the encoding throws. */
  private boolean enter(Path read, int slot) {
    boolean entered = enter(read.leaf(), slot);
    path = read;
    return entered;
  }

  /** Walks into, or else past, a slot, and on to the first leaf with a key. */
  private boolean tryWalk(Path start, boolean entersStart) {
    Path last = start;
    for (Path read = entersStart ? start.next(step) : start.beside(step);
        read != null;
        read = read.next(step)) {
      if (trie.nodes.helped(read)) {
        return false;
      } else if (read.isLeaf() && read.leaf().size() > 0) {
        Run leaf = read.leaf(); // Its read was the linearization point.
        return read.isSnapshot() && enter(read, step > 0 ? leaf.from : leaf.to - 1);
      }
      last = read;
    }
    if (!last.isSnapshot()) {
      return false;
    }
    finish();
    return true;
  }
}
