package io.github.unlatched.hashtrie;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.store.Slots;
import io.github.unlatched.internal.store.StripedCounter;
import org.jspecify.annotations.Nullable;

/**
 * Removes and unlinks every node without taking any memory, and leaves the levels as they are. A
 * chain goes from its end, since its last node is the one that can do with a shared mark.
 */
final class Wipe {
  /** More than a slot needs, unless other threads keep changing it. */
  private static final int MAX_ROUNDS = 64;

  static {
    // The first run takes memory, to load classes and to link calls.
    Object[] level = new Object[2];
    Node<Object> node = new Node<>(0, "", "", level);
    Move move = new Move(Shape.DEFAULT, level, 0, 0, node);
    new Hold(move, node, 0, level).install();
    level[0] = move;
    level[1] = Collisions.NONE.withLoose("", node);
    tryEmpty(level, new StripedCounter());
  }

  private Wipe() {}

  /** Tells whether it saw each slot empty. The recursion ends with the bits of the hash. */
  static boolean tryEmpty(@Nullable Object[] level, StripedCounter counter) {
    boolean isEmpty = true;
    for (int slot = 0; slot < level.length; slot++) {
      isEmpty &= tryEmpty(level, slot, counter);
    }
    return isEmpty;
  }

  private static boolean tryEmpty(@Nullable Object[] level, int slot, StripedCounter counter) {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Object content = Slots.read(level, slot);
      if (content == null || content == Move.GONE) {
        return content == null;
      } else if (content instanceof Object[]) {
        return tryEmpty((Object[]) content, counter);
      } else if (content instanceof Node) {
        removeLast(level, slot, (Node<?>) content, counter);
      } else if (content instanceof Collisions) {
        removeAll(level, slot, (Collisions) content, counter);
      } else {
        Move.cutShort(content);
      }
    }
    return false;
  }

  /** Tries to take a chain's last node out, or else what is in the way to it. */
  private static void removeLast(
      @Nullable Object[] level, int slot, Node<?> first, StripedCounter counter) {
    Node<?> passed = null;
    Node<?> node = first;
    Object link = node.next();
    for (; link instanceof Node; link = node.next()) {
      passed = node;
      node = (Node<?>) link;
    }
    if (node.remove()) { // Linearization point.
      counter.addSparingly(-1);
    }
    if (link instanceof Hold) {
      Move.cutShort(link);
    } else if (link instanceof Node.Mark || node.tryMarkAsLast(link)) {
      Object next = link instanceof Node.Mark ? ((Node.Mark) link).next : link;
      if (passed == null) {
        Slots.replace(level, slot, node, next instanceof Node ? next : null);
      } else if (next != Node.LOST_END) {
        passed.replaceNext(node, next);
      } else { // Its remover has stalled. A fresh end would take memory, so both go together.
        counter.addSparingly(passed.remove() ? -1 : 0);
        passed.tryMarkAsLast(node);
      }
    }
  }

  private static void removeAll(
      @Nullable Object[] level, int slot, Collisions nodes, StripedCounter counter) {
    int size = nodes.size();
    int removed = 0;
    for (int rank = 0; rank < size; rank++) {
      removed += ((Node<?>) nodes.valueAt(rank)).remove() ? 1 : 0; // Linearization point.
    }
    counter.addSparingly(-removed);
    if (Slots.replace(level, slot, nodes, null)) {
      for (int rank = 0; rank < size; rank++) {
        ((Node<?>) nodes.valueAt(rank)).isolate();
      }
    }
  }
}
