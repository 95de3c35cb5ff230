package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.runs.Run;

/** The invariants of {@code docs/design/burst-trie.md}, checked on a trie at rest. */
final class TrieInvariants {
  private TrieInvariants() {}

  /** A tidy trie also has no leaf to split and no node to fold. */
  static void check(BurstTrie<?, ?> trie, boolean tidy) {
    Nodes nodes = trie.nodes;
    Object previous = null;
    int count = 0;
    for (Path read = new Path(nodes.head, 0, null, null); read != null; read = read.next(1)) {
      assertFalse(read.isFrozen, "a rebuild is unfinished");
      if (!read.isLeaf()) {
        checkIndex(read, tidy);
        continue;
      }
      Run leaf = read.leaf();
      assertTrue(!tidy || leaf.size() <= nodes.maxLeaf, "a leaf is too large");
      for (int slot = leaf.from; slot < leaf.to; slot++) {
        Object key = leaf.steadyKey(slot);
        assertTrue(previous == null || nodes.digits.encoding.compare(previous, key) < 0, "order");
        assertSame(leaf, nodes.descend(key).content, "a key is not where its bytes lead");
        assertEquals(leaf.scheme.prefix(key), leaf.prefixes[slot]);
        assertEquals(slot, leaf.search(key, nodes.digits.encoding));
        previous = key;
        count++;
      }
    }
    assertEquals(count, trie.size(), "count");
  }

  private static void checkIndex(Path read, boolean tidy) {
    Index child = read.child();
    assertTrue(read.node.canBurst(read.slot), "a node is in a slot for several ranks");
    assertTrue(read.node.isHead() || child.depth > read.depth(), "depth");
    assertTrue(child.width() > 1, "a node has one slot");
    assertTrue(child.limit(0) >= child.leastRank(), "a slot is for no rank");
    assertEquals(child.greatestRank(), child.limit(child.width() - 1));
    for (int slot = 1; slot < child.width(); slot++) {
      assertTrue(child.limit(slot - 1) < child.limit(slot), "slots overlap");
    }
    if (tidy) {
      assertEquals(-1, Nodes.slotOfOnlyChild(child), "a node has only a child");
    }
  }
}
