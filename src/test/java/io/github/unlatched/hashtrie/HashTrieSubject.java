package io.github.unlatched.hashtrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.Internals;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Faults;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The hash trie. */
final class HashTrieSubject implements Subject {
  @Override
  public <K, V> ConcurrentHashTrieMap<K, V> map(KeyEncoding<K> keys, int nodeSize) {
    ConcurrentHashTrieMap<K, V> map = new ConcurrentHashTrieMap<>();
    Shape shape = nodeSize == REAL ? Shape.DEFAULT : new Shape(1 + nodeSize / 3, 2 + nodeSize / 4);
    map.store =
        new HashTrie<>(shape) {
          @Override
          public void giveUp(Throwable cause) {
            Faults.note(cause);
          }
        };
    return map;
  }

  @Override
  public <K> Set<K> set(KeyEncoding<K> keys, int nodeSize) {
    return this.<K, Boolean>map(keys, nodeSize).keySet(true);
  }

  @Override
  public void check(Object collection) {
    check(collection, false);
  }

  @Override
  public void checkSequential(Object collection) {
    check(collection, true);
  }

  /** Checks the invariants of {@code docs/design/hash-trie.md}. */
  private static void check(Object collection, boolean tidy) {
    Faults.assertNone();
    HashTrie<?, ?> trie =
        collection instanceof Map
            ? ((ConcurrentHashTrieMap<?, ?>) collection).store
            : (HashTrie<?, ?>) Internals.storeOf(collection);
    assertEquals(checkLevel(trie, trie.root, 0, tidy), trie.size(), "count");
  }

  private static int checkLevel(HashTrie<?, ?> trie, Object[] level, int consumed, boolean tidy) {
    assertFalse(tidy && level != trie.root && trie.shape.isSparse(level), "a level should fold");
    int count = 0;
    for (int slot = 0; slot < level.length; slot++) {
      if (level[slot] instanceof Object[]) {
        count += checkLevel(trie, (Object[]) level[slot], consumed + trie.shape.bits, tidy);
        continue;
      }
      List<Node<?>> nodes = nodesIn(trie, level, slot, consumed);
      for (Node<?> node : nodes) {
        assertEquals(slot, consumed == 0 ? 0 : trie.shape.slotOf(node.hash, consumed));
        assertSame(node, trie.handle(node.key), "a node is removed, repeated or out of place");
      }
      count += nodes.size();
    }
    return count;
  }

  private static List<Node<?>> nodesIn(
      HashTrie<?, ?> trie, Object[] level, int slot, int consumed) {
    List<Node<?>> nodes = new ArrayList<>();
    Object link = level[slot];
    if (Shape.isLast(consumed)) {
      Bucket.collisionsIn(link).forEach((key, node) -> nodes.add((Node<?>) node));
      nodes.forEach(node -> assertSame(level, node.next()));
    } else if (link != null) {
      for (; link instanceof Node; link = ((Node<?>) link).next()) {
        nodes.add((Node<?>) link);
      }
      assertTrue(!nodes.isEmpty() && nodes.size() <= trie.shape.maxChain, "a chain's length");
      assertTrue(link == level || link.getClass() == Object.class, "a chain's end");
    }
    return nodes;
  }
}
