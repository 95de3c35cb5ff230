package io.github.unlatched.hashtrie;

import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * One walk to a key, and one try to change what it found. It helps nobody and starts no move, so it
 * is small enough to live in registers. Whatever it cannot do is left to a {@link Bucket}.
 */
final class Walk<V> {
  /** The key's node and its value, or null. */
  final @Nullable Node<V> node;

  final @Nullable V value;

  /** False if it found no node, but met a move, a removal or collisions. */
  final boolean isSure;

  final @Nullable Object[] level;
  final int slot;

  /** The last node that it passed, if any. */
  final @Nullable Node<V> passed;

  private final int consumed;
  private final int length;

  @SuppressWarnings("unchecked") // Nodes hold values of V.
  Walk(HashTrie<?, V> trie, int hash, Object key) {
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
    V found = null;
    int count = 0;
    for (; link != here && link instanceof Node; link = last.next(), count++) {
      Node<V> next = (Node<V>) link;
      if (next.hasKey(hash, key)) {
        found = next.get();
        break;
      } else if (next.isRemoved()) {
        break;
      }
      last = next;
    }
    node = found == null ? null : (Node<V>) link;
    value = found;
    isSure = found != null || link == null || link == here;
    level = here;
    slot = index;
    consumed = depth;
    passed = last;
    length = count;
  }

  /** After a sure miss, tries to add a node. A success is the linearization point. */
  boolean tryAppend(Shape shape, int hash, Object key, V newValue) {
    return length < shape.maxChain
        && !Shape.isLast(consumed)
        && Node.relink(
            level,
            slot,
            passed,
            passed == null ? null : level,
            new Node<>(hash, key, newValue, level));
  }
}
