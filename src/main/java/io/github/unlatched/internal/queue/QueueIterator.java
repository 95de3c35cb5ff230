package io.github.unlatched.internal.queue;

import io.github.unlatched.internal.ordered.Holder;
import io.github.unlatched.internal.ordered.LeafRead;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.tree.SkipTree;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.function.Predicate;

/**
 * Goes through a {@link QueueCopy}. It removes by identity and compares nothing, since the caller
 * may have changed the element that it was shown.
 *
 * <p>Elements only move right, and never through a leaf without changing it. So one that is still
 * in the queue lies between its old leaf and the <em>fence</em>, the first later leaf of the copy
 * that is unchanged.
 */
@SuppressWarnings("unchecked") // Leaves hold elements of E.
public final class QueueIterator<E> implements Iterator<E> {
  /** Enough for what the joins of a filter itself, and polls beside it, do to the leaves. */
  private static final int NEARBY_LEAVES = 4;

  private final SkipTree<E, ?> tree;
  private final QueueCopy copy;

  /** Where the element is that was returned last, and how many follow it in its part. */
  private int part = -1;

  private int following;
  private boolean canRemove;
  private int fence;
  private boolean hasRemoved;

  public QueueIterator(SkipTree<E, ?> tree) {
    this.tree = tree;
    this.copy = new QueueCopy(tree);
  }

  /**
   * Takes linear time whatever others do: the elements that are not found near their old places are
   * left to one last walk. Returns true only if this call removed an element.
   */
  public boolean removeIf(Predicate<? super E> filter) {
    IdentityHashMap<Object, Integer> strays = new IdentityHashMap<>(1);
    try {
      while (hasNext()) {
        E element = next();
        if (filter.test(element) && !tryRemoveWithin(NEARBY_LEAVES)) {
          strays.merge(element, 1, Integer::sum);
        }
      }
    } finally {
      removeAll(strays);
    }
    return hasRemoved;
  }

  @Override
  public boolean hasNext() {
    return following > 0 || part + 1 < copy.parts();
  }

  @Override
  public E next() {
    if (!hasNext()) {
      throw Cursor.noEntry();
    } else if (following == 0) {
      following = copy.elements(++part).size();
    }
    following--;
    canRemove = true;
    return returned();
  }

  @Override
  public void remove() {
    if (!canRemove) {
      throw new IllegalStateException("remove() must follow a call of next()");
    }
    tryRemoveWithin(Integer.MAX_VALUE);
    canRemove = false;
  }

  private E returned() {
    Run elements = copy.elements(part);
    return (E) elements.steadyKey(elements.to - 1 - following);
  }

  /** Returns false if the element that was returned last may lie beyond that many leaves. */
  private boolean tryRemoveWithin(int leaves) {
    LeafRead leaf = LeafRead.entering(copy.leaf(part).again(), 1);
    for (int passed = 0; leaf != null && !isFence(leaf.holder); ) {
      // If only this iterator has changed the leaf, the slot tells copies of one object apart.
      int slot = leaf.run.slotOf(returned(), leaf.run.to - 1 - following);
      if (slot < 0 && ++passed > leaves) {
        return false;
      } else if (slot >= 0 && leaf.at(slot).tryRemove()) {
        hasRemoved = true;
        return true;
      }
      leaf = slot < 0 ? leaf.onwards() : LeafRead.entering(leaf.holder.again(), 1);
    }
    return true;
  }

  private boolean isFence(Holder leaf) {
    while (fence < copy.parts() && (fence <= part || !copy.isUnchanged(fence))) {
      fence++;
    }
    return fence < copy.parts() && copy.leaf(fence) == leaf;
  }

  /** Removes each of some objects as often as its count says. */
  private void removeAll(IdentityHashMap<Object, Integer> counts) {
    LeafRead leaf = counts.isEmpty() ? null : LeafRead.entering(tree.firstLeaf(), 1);
    while (leaf != null && !counts.isEmpty()) {
      int slot = leaf.slot;
      Object element = null;
      while (slot < leaf.run.to && !counts.containsKey(element)) {
        element = leaf.run.key(slot++);
      }
      boolean isFound = counts.containsKey(element);
      if (isFound && leaf.at(slot - 1).tryRemove()) {
        counts.computeIfPresent(element, (same, count) -> count == 1 ? null : count - 1);
        hasRemoved = true;
      }
      leaf = isFound ? LeafRead.entering(leaf.holder.again(), 1) : leaf.onwards();
    }
  }
}
