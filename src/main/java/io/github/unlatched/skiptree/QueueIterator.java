package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.Leaf;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.views.Queues;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Reads every leaf of a queue when it is made. Equal elements, or the same one twice, would not
 * tell it where it was in a leaf that has changed.
 */
final class QueueIterator<E> implements Queues.Taker<E> {
  private final SkipTree<E, ?> tree;
  private final Deque<Part> parts = new ArrayDeque<>();
  private int slot;

  /** The element that was returned last, and where it was read. */
  private @Nullable E returned;

  private @Nullable Part returnedFrom;
  private int returnedSlot;

  /**
   * Each leaf is read while the one before is unchanged, so no element is read twice. If that one
   * has changed, it is read anew in the same way.
   */
  QueueIterator(SkipTree<E, ?> tree) {
    this.tree = tree;
    for (; ; ) {
      Leaf last = parts.isEmpty() ? null : parts.getLast().read;
      Leaf next = last == null ? tree.seek(Edge.BOTTOM, true, 1) : last.beside(1);
      if (next == null) {
        return;
      } else if (next == last) {
        parts.removeLast();
      } else {
        Run elements = next.run.isShared ? ((Page) next.run).unshared() : next.run;
        if (next.isCurrent()) { // So no slot had been cleared.
          parts.addLast(new Part(next, elements));
        }
      }
    }
  }

  @Override
  public boolean hasNext() {
    return !parts.isEmpty();
  }

  @Override
  @SuppressWarnings("unchecked") // Leaves hold elements of E.
  public E next() {
    Part part = parts.peekFirst();
    if (part == null) {
      throw Cursor.noEntry();
    }
    returnedSlot = slot++;
    E element = (E) part.elements.steadyKey(part.elements.from + returnedSlot);
    if (slot == part.elements.size()) {
      parts.removeFirst();
      slot = 0;
    }
    returned = element;
    returnedFrom = part;
    return element;
  }

  @Override
  public boolean tryRemove() {
    E element = returned;
    if (element == null || returnedFrom == null) {
      throw new IllegalStateException("remove() must follow a call of next()");
    }
    // If only this iterator has changed the leaf, the slot tells copies of one object apart.
    Leaf now = returnedFrom.read.again();
    now.at(now.run.from + returnedSlot - returnedFrom.removed);
    boolean isThere = now.isOnEntry() && now.run.key(now.slot) == element;
    Leaf found = isThere ? now : Ties.findFrom(tree, now.enteredBy(1), element, true);
    boolean isRemoved = Ties.remove(tree, found, element, true);
    returnedFrom.removed++;
    returned = null;
    return isRemoved;
  }

  /** A read of a leaf, and its elements in slots that never change. */
  private static final class Part {
    final Leaf read;
    final Run elements;
    int removed;

    Part(Leaf read, Run elements) {
      this.read = read;
      this.elements = elements;
    }
  }
}
