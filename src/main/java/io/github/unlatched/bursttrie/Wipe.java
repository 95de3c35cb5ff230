package io.github.unlatched.bursttrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.store.StripedCounter;

/**
 * Empties a whole trie without taking any memory. From the bottom up, one CAS both empties a slot
 * and freezes it. So a node that is dropped is wholly frozen, as one that is rebuilt is, and a
 * writer that meets it half way finishes it as a rebuild.
 */
final class Wipe {
  static final Wipe OF_MAP = new Wipe(true);
  static final Wipe OF_SET = new Wipe(false);

  /** Only unfinished rebuilds, one right below another, make the calls here nest. */
  private static final int MAX_NESTING = 64;

  private static final long TOO_DEEP = -1;

  static {
    // The first run takes memory, to load classes and to link calls.
    Index head = Index.head(OF_MAP.empty);
    head.replace(0, OF_MAP.empty, head.thawed());
    OF_MAP.tryEmpty(head, new StripedCounter());
  }

  private final Run empty;
  private final Object frozenEmpty;

  private Wipe(boolean hasValues) {
    empty = Run.empty(hasValues);
    Object[] slot = {empty};
    Frozen.tryFreeze(slot, 0, empty);
    frozenEmpty = requireNonNull(slot[0]);
  }

  /** Returns false if it had to leave entries. */
  boolean tryEmpty(Index head, StripedCounter counter) {
    return tryEmpty(head, 0, counter, 0);
  }

  /** Drops the lowest node below a slot, time after time, since it has nowhere to keep a stack. */
  private boolean tryEmpty(Index top, int topSlot, StripedCounter counter, int nesting) {
    for (Object content = top.read(topSlot); !(content instanceof Frozen); ) {
      Index node = top;
      int slot = topSlot;
      for (int deeper = slotOfChild(content); deeper >= 0; deeper = slotOfChild(content)) {
        node = (Index) content;
        slot = deeper;
        content = node.read(slot);
      }
      if (!(content instanceof Frozen)) {
        long entries = freeze(content, counter, nesting);
        if (entries == TOO_DEEP) {
          return false;
        } else if (node.replace(slot, content, node.isHead() ? empty : frozenEmpty)) {
          counter.addSparingly(-entries); // After the linearization point.
          if (node == top) {
            return true;
          }
        }
      }
      content = top.read(topSlot);
    }
    return true;
  }

  /** Returns the first slot of a node that holds a deeper one and is not frozen, or -1. */
  private static int slotOfChild(Object content) {
    for (int slot = 0; content instanceof Index && slot < ((Index) content).width(); slot++) {
      if (((Index) content).read(slot) instanceof Index) {
        return slot;
      }
    }
    return -1;
  }

  /** Freezes all that is below a slot, and returns how many entries go with the slot's content. */
  private long freeze(Object content, StripedCounter counter, int nesting) {
    if (content instanceof Run) {
      return ((Run) content).size();
    } else if (nesting == MAX_NESTING) {
      return TOO_DEEP;
    }
    Index node = (Index) content;
    // Entries go first. Else this could freeze, and a writer rebuild, an empty leaf for ever.
    for (int slot = 0; slot < node.width(); slot++) {
      Object raw = node.read(slot);
      if (raw instanceof Run
          && ((Run) raw).size() > 0
          && !tryEmpty(node, slot, counter, nesting + 1)) {
        return TOO_DEEP;
      }
    }
    long entries = 0;
    for (int slot = 0; slot < node.width(); slot++) {
      boolean isFrozen = tryEmpty(node, slot, counter, nesting + 1);
      long kept = isFrozen ? freeze(node.content(slot), counter, nesting + 1) : TOO_DEEP;
      if (kept == TOO_DEEP) {
        return TOO_DEEP;
      }
      entries += kept; // What a rebuild had frozen first.
    }
    return entries;
  }
}
