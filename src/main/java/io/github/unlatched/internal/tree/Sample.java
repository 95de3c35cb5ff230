package io.github.unlatched.internal.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * Takes a few keys in a row from each of some leaves, evenly spread over a tree. They are in order
 * unless the tree changes meanwhile, which at worst spoils a guess.
 */
final class Sample {
  private static final int LEAVES = 32;
  private static final int KEYS_OF_A_LEAF = 8;

  private Sample() {}

  /** Returns the keys from a place, between 0 and 1, in each of the tree's equal parts. */
  static List<Object> from(Trunk trunk, double offset) {
    List<Object> keys = new ArrayList<>();
    Node before = null;
    for (int index = 0; index < LEAVES; index++) {
      double fraction = (index + offset) / LEAVES;
      Node leaf = leafAt(trunk, fraction);
      Page page = leaf.page();
      int count = leaf == before ? 0 : Math.min(KEYS_OF_A_LEAF, page.size());
      int start = page.from + (int) (fraction * (page.size() - count));
      for (int slot = start; slot < start + count; slot++) {
        Object key = page.key(slot);
        if (key != null) {
          keys.add(key);
        }
      }
      before = leaf;
    }
    return keys;
  }

  private static Node leafAt(Trunk trunk, double fraction) {
    Node node = trunk.root();
    for (double within = fraction; node.level > 0; ) {
      Page page = node.page();
      int children = page.childrenEnd() - page.from;
      int passed = Math.min(children - 1, (int) (within * children));
      if (page.isDead()) {
        node = page.right();
      } else {
        within = within * children - passed;
        node = page.child(page.from + passed);
      }
    }
    return node;
  }
}
