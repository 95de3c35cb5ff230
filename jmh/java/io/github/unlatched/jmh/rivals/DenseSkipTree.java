package io.github.unlatched.jmh.rivals;

import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/**
 * A rival: the dense skip tree in chapter 3 of Michael Spiegel's dissertation, in its optimistic,
 * lock-based form. Each key has a random height and stands once, in a node of that height whose
 * children are all lower.
 *
 * <p>A search takes no lock. An update locks the nodes that it saw from the bottom up, checks that
 * they are still linked as it saw them, and hangs copies of them from their parent. A node's keys
 * never change, and neither does its range.
 */
public final class DenseSkipTree<E> extends AbstractSet<E> {
  /** The mean keys in a node, the dissertation's Q, as it chose it for x86. */
  private static final int DEFAULT_FAN_OUT = 32;

  /** Lower nodes first and then from left to right, so that no two updates can deadlock. */
  private static final Comparator<Step> LOCK_ORDER = Comparator.comparingInt(s -> s.node.height);

  private final DenseNode sentinel = DenseNode.sentinel();
  private final int fanOut;

  /** Makes an empty set in natural order. */
  public DenseSkipTree() {
    this(DEFAULT_FAN_OUT);
  }

  DenseSkipTree(int fanOut) {
    this.fanOut = fanOut;
  }

  @Override
  public boolean contains(Object key) {
    for (DenseNode node = sentinel.child(0); node != null; ) {
      int found = node.search(key);
      if (found >= 0) {
        return true;
      }
      node = node.child(~found);
    }
    return false;
  }

  @Override
  public boolean add(E key) {
    if (contains(key)) { // A call that changes nothing need not record its way.
      return false;
    }
    int height = 0;
    while (ThreadLocalRandom.current().nextInt(fanOut) == 0) {
      height++;
    }
    int chosen = height;
    for (; ; ) {
      List<Step> steps = new ArrayList<>();
      if (descend(key, chosen, steps) != null) {
        return false;
      }
      Step parent = steps.get(0);
      if (tryReplace(steps, () -> DenseNode.with(parent.child, key, chosen))) {
        return true;
      }
    }
  }

  @Override
  public boolean remove(Object key) {
    if (!contains(key)) {
      return false;
    }
    for (; ; ) {
      List<Step> steps = new ArrayList<>();
      DenseNode holder = descend(key, -1, steps);
      if (holder == null) {
        return false;
      }
      int slot = holder.search(key);
      // The two edges that face each other across the key are joined.
      for (Step step = new Step(holder, slot); step != null; step = step.down(true)) {
        steps.add(step);
      }
      for (Step step = new Step(holder, slot + 1); step != null; step = step.down(false)) {
        steps.add(step);
      }
      if (tryReplace(steps, () -> holder.without(slot))) {
        return true;
      }
    }
  }

  /** Copies the keys, which is enough for the tests and gauges that iterate. */
  @Override
  @SuppressWarnings("unchecked") // Only keys of E are added.
  public Iterator<E> iterator() {
    return (Iterator<E>) Collections.unmodifiableList(keys()).iterator();
  }

  @Override
  public int size() {
    return keys().size();
  }

  DenseNode root() {
    return sentinel.child(0);
  }

  private List<Object> keys() {
    List<Object> keys = new ArrayList<>();
    sentinel.collect(keys);
    return keys;
  }

  /** Returns the node with a key, or null; and lists the way from the last node above a height. */
  private DenseNode descend(Object key, int height, List<Step> steps) {
    for (Step step = new Step(sentinel, 0); ; ) {
      if (step.node.height > height) {
        steps.clear();
      }
      steps.add(step);
      int found = step.child == null ? 0 : step.child.search(key);
      if (found >= 0) {
        return step.child;
      }
      step = new Step(step.child, ~found);
    }
  }

  /** Replaces all that the first step leads to, if every step can still be taken. */
  private static boolean tryReplace(List<Step> steps, Supplier<DenseNode> replacement) {
    steps.sort(LOCK_ORDER);
    return lockFrom(0, steps, replacement);
  }

  private static boolean lockFrom(int index, List<Step> steps, Supplier<DenseNode> replacement) {
    Step step = steps.get(index);
    synchronized (step.node) {
      if (!step.node.isLinked || step.node.child(step.slot) != step.child) {
        return false;
      } else if (index == steps.size() - 1) {
        step.node.setChild(step.slot, replacement.get()); // Linearization point.
        return true;
      }
      boolean isReplaced = lockFrom(index + 1, steps, replacement);
      if (isReplaced) {
        step.node.isLinked = false;
      }
      return isReplaced;
    }
  }

  /** A link, as a traversal saw it. */
  private static final class Step {
    final DenseNode node;
    final int slot;
    final DenseNode child;

    Step(DenseNode node, int slot) {
      this.node = node;
      this.slot = slot;
      this.child = node.child(slot);
    }

    Step down(boolean isRightmost) {
      return child == null ? null : new Step(child, isRightmost ? child.keys.length : 0);
    }
  }
}
