package io.github.unlatched.jmh.rivals;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;

/** A node of a {@link DenseSkipTree}, and the copies that split and join them. Null is empty. */
final class DenseNode {
  private static final VarHandle CHILD = MethodHandles.arrayElementVarHandle(DenseNode[].class);

  final int height;
  final Object[] keys;

  /** One more than the keys, or null at height 0. Written only under this node's lock. */
  private final DenseNode[] children;

  /** Guarded by this node's lock. */
  boolean isLinked = true;

  private DenseNode(int height, Object[] keys) {
    this.height = height;
    this.keys = keys;
    this.children = height == 0 ? null : new DenseNode[keys.length + 1];
  }

  static DenseNode sentinel() {
    return new DenseNode(Integer.MAX_VALUE, new Object[0]);
  }

  DenseNode child(int slot) {
    return children == null ? null : (DenseNode) CHILD.getVolatile(children, slot);
  }

  void setChild(int slot, DenseNode child) {
    CHILD.setVolatile(children, slot, child);
  }

  int search(Object key) {
    return Arrays.binarySearch(keys, key);
  }

  void collect(List<Object> sorted) {
    for (int slot = 0; slot <= keys.length; slot++) {
      DenseNode child = child(slot);
      if (child != null) {
        child.collect(sorted);
      }
      if (slot < keys.length) {
        sorted.add(keys[slot]);
      }
    }
  }

  /** Returns a copy of a tree that is no higher than a new key, with that key. */
  static DenseNode with(DenseNode tree, Object key, int height) {
    boolean joinsTop = tree != null && tree.height == height;
    DenseNode top = joinsTop ? tree : new DenseNode(height, new Object[0]);
    int slot = ~top.search(key);
    DenseNode cut = joinsTop ? top.child(slot) : tree;
    DenseNode grown = splice(top, slot, 1, top, slot);
    grown.keys[slot] = key;
    return grown.linking(slot, below(cut, key)).linking(slot + 1, above(cut, key));
  }

  /** Returns a copy of this tree without one of the top node's keys. */
  DenseNode without(int slot) {
    DenseNode joined = join(child(slot), child(slot + 1));
    return keys.length == 1 ? joined : splice(this, slot, 0, this, slot + 1).linking(slot, joined);
  }

  private static DenseNode below(DenseNode tree, Object pivot) {
    if (tree == null) {
      return null;
    }
    int slot = ~tree.search(pivot);
    DenseNode rest = below(tree.child(slot), pivot);
    return slot == 0 ? rest : splice(tree, slot, 0, tree, tree.keys.length).linking(slot, rest);
  }

  private static DenseNode above(DenseNode tree, Object pivot) {
    if (tree == null) {
      return null;
    }
    int slot = ~tree.search(pivot);
    DenseNode rest = above(tree.child(slot), pivot);
    return slot == tree.keys.length ? rest : splice(tree, 0, 0, tree, slot).linking(0, rest);
  }

  /** Joins two neighbouring trees, with copies of all the nodes on the edges between them. */
  private static DenseNode join(DenseNode left, DenseNode right) {
    if (left == null && right == null) {
      return null;
    } else if (left == null || (right != null && right.height > left.height)) {
      return splice(right, 0, 0, right, 0).linking(0, join(left, right.child(0)));
    }
    int last = left.keys.length;
    if (right == null || left.height > right.height) {
      return splice(left, last, 0, left, last).linking(last, join(left.child(last), right));
    }
    return splice(left, last, 0, right, 0).linking(last, join(left.child(last), right.child(0)));
  }

  /**
   * Returns a node with the first keys of one, some free slots, and the keys of another from a slot
   * on. The children beside the seam are left for the caller.
   */
  private static DenseNode splice(DenseNode low, int first, int gap, DenseNode high, int resume) {
    int second = high.keys.length - resume;
    DenseNode node = new DenseNode(low.height, new Object[first + gap + second]);
    System.arraycopy(low.keys, 0, node.keys, 0, first);
    System.arraycopy(high.keys, resume, node.keys, first + gap, second);
    if (node.children != null) {
      System.arraycopy(low.children, 0, node.children, 0, first);
      System.arraycopy(high.children, resume + 1, node.children, first + gap + 1, second);
    }
    return node;
  }

  /** Sets a child of a node that is not yet shared. */
  private DenseNode linking(int slot, DenseNode child) {
    if (children != null) {
      children[slot] = child;
    }
    return this;
  }
}
