package io.github.unlatched.hashtrie;

import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * One walk to the first node of a hash. It runs no user code, helps nobody and starts no move, so
 * it is small enough to live in registers. Whatever it cannot settle is left to a {@link Bucket}.
 */
final class Walk<V> {
  /** That node, or a removed one that was in the way, or null. */
  final @Nullable Node<V> node;

  /** Whether it saw a whole chain without such a node. */
  final boolean isMiss;

  final @Nullable Object[] level;
  final int slot;

  /** The last node that it passed, if any. */
  final @Nullable Node<V> passed;

  private final int consumed;
  private final int length;

  @SuppressWarnings("unchecked") // Nodes hold values of V.
  Walk(HashTrie<?, V> trie, int hash) {
    @Nullable Object[] here = trie.root;
    int bits = trie.shape.bits;
    int index = 0;
    int depth = 0;
    Object link = Slots.read(here, 0);
    for (; link instanceof Object[]; depth += bits) {
      here = (Object[]) link;
      index = (hash >>> depth) & ((1 << bits) - 1);
      link = Slots.read(here, index);
    }
    Node<V> last = null;
    int count = 0;
    for (; link != here && link instanceof Node; link = last.next(), count++) {
      if (((Node<V>) link).hash == hash || ((Node<V>) link).isRemoved()) {
        break;
      }
      last = (Node<V>) link;
    }
    isMiss = link == null || link == here;
    node = !isMiss && link instanceof Node ? (Node<V>) link : null;
    level = here;
    slot = index;
    consumed = depth;
    passed = last;
    length = count;
  }

  /** Returns the node's value, if it has one and is the key's. */
  @Nullable V valueOf(int hash, Object key) {
    return node != null && node.hasKey(hash, key) ? node.get() : null;
  }

  /** After a miss, tells whether the chain can take another node as it is. */
  boolean hasRoom(Shape shape) {
    return length < shape.maxChain && !Shape.isLast(consumed);
  }
}
