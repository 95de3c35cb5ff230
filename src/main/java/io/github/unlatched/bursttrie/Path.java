package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.runs.Run;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One read of a slot in a walk by one thread. It links to the read that led to its node, and to the
 * read before it, so a walk needs no recursion and can be checked afterwards.
 */
final class Path {
  final Index node;
  final int slot;

  /** The leaf or index node that was found, thawed. */
  final Object content;

  final boolean isFrozen;

  /** The slot that held {@link #node}; null in the head. */
  final @Nullable Path parent;

  final @Nullable Path earlier;

  /** If a descent ended here, at an index node: the depth at which its probe left that stem. */
  int forkDepth;

  /** The stem's digit at that depth. */
  int forkDigit;

  Path(Index node, int slot, @Nullable Path parent, @Nullable Path earlier) {
    Object raw = node.read(slot);
    this.node = node;
    this.slot = slot;
    this.content = Index.thaw(raw);
    this.isFrozen = raw instanceof Frozen;
    this.parent = parent;
    this.earlier = earlier;
  }

  boolean isLeaf() {
    return !(content instanceof Index);
  }

  boolean hasEntries() {
    return isLeaf() && leaf().size() > 0;
  }

  /** Tells whether this is its node's last slot, going up (1) or down (-1). */
  boolean isAtEnd(int step) {
    return slot == (step > 0 ? node.width() - 1 : 0);
  }

  Run leaf() {
    return (Run) content;
  }

  Object firstKey() {
    return leaf().steadyKey(leaf().from);
  }

  /** Returns the depth of the digit for which a slot that may hold an index node stands. */
  int depth() {
    return node.slotDepth(slot);
  }

  Index child() {
    return (Index) content;
  }

  /** Reads a slot of the index node found here. */
  Path down(int childSlot) {
    return new Path(child(), childSlot, this, this);
  }

  /** Reads the next slot in key order, going up (1) or down (-1). Returns null at the end. */
  @Nullable Path next(int step) {
    return isLeaf() ? beside(step) : down(step > 0 ? 0 : child().width() - 1);
  }

  /** The same, for a walk that will not be checked, and so need not hold what it has passed. */
  @Nullable Path nextAlone(int step) {
    return isLeaf() ? beside(step, null) : next(step);
  }

  /** As {@link #next}, but passes over all that is below this slot. */
  @Nullable Path beside(int step) {
    return beside(step, this);
  }

  private @Nullable Path beside(int step, @Nullable Path before) {
    for (Path level = this; level != null; level = level.parent) {
      if (!level.isAtEnd(step)) {
        return new Path(level.node, level.slot + step, level.parent, before);
      }
    }
    return null;
  }

  /** Reads this slot anew. */
  Path again() {
    return new Path(node, slot, parent, null);
  }

  boolean isFrozenNow() {
    return node.read(slot) instanceof Frozen;
  }

  /** Tells whether the slot still has this content, and is not frozen. */
  boolean isCurrent() {
    return node.read(slot) == content;
  }

  /** The same after a leaf's keys have been read. One that is removed may be changed. */
  boolean isCurrentAfterItsKeys() {
    VarHandle.acquireFence(); // Keeps the reads of their bytes before the check.
    return isCurrent();
  }

  /** Tells whether the slots that led here all still do. */
  boolean isStillReached() {
    for (Path level = parent; level != null; level = level.parent) {
      if (!level.isCurrent()) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether all that the walk has read was so at once, at the instant of this last read. */
  boolean isSnapshot() {
    for (Path read = earlier; read != null; read = read.earlier) {
      if (!read.isCurrent()) {
        return false;
      }
    }
    return true;
  }

  boolean replace(Object replacement) {
    return node.replace(slot, content, replacement);
  }

  /** The same where a node comes or goes, which the weights above must hear of. */
  boolean reshape(Object replacement) {
    int change = Index.reportedBy(replacement) - Index.reportedBy(content);
    if (!replace(replacement)) {
      return false;
    }
    for (Path level = this; change != 0 && level.parent != null; level = level.parent) {
      change = level.node.addWeight(change);
    }
    return true;
  }
}
