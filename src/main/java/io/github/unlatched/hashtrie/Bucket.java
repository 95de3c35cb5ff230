package io.github.unlatched.hashtrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.store.Slots;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's view of the bucket for a hash: its slot, and its chain as far as it was walked.
 *
 * <p>A move can carry a walk off into another chain. So each chain ends in an object that no other
 * arrangement of those nodes has used: its level or, after a fold, a fresh one. A walk has seen the
 * whole of its chain if it ends at its own level, or at the same object as the walk before it.
 */
final class Bucket<V> {
  private final HashTrie<?, V> trie;
  private final int hash;

  private @Nullable Object[] parent;
  private int parentSlot;
  private @Nullable Object[] level;
  private int slot;
  private int consumed;

  /** What the slot held: null, the first node of a chain, or {@link Collisions}. */
  private @Nullable Object first;

  /** The last node passed, and where its link led. */
  private @Nullable Node<V> passed;

  private @Nullable Object link;
  private int length;

  Bucket(HashTrie<?, V> trie, int hash) {
    this.trie = trie;
    this.hash = hash;
    this.parent = trie.root;
    this.level = trie.root;
  }

  static Collisions collisionsIn(@Nullable Object content) {
    return content == null ? Collisions.NONE : (Collisions) content;
  }

  /**
   * Walks to a key's node, unlinking removed ones on the way. If there is none, or no key, it
   * returns null at the end of the chain, having put each node into the list if there is one.
   */
  @SuppressWarnings("unchecked") // Nodes hold values of V.
  @Nullable Node<V> seek(@Nullable Object key, @Nullable List<Node<V>> nodes) {
    for (Object lastEnd = null; ; ) {
      descend();
      if (first instanceof Collisions) {
        // The node may have been removed. A key that has left may have led the search astray.
        Node<V> node = key == null ? null : (Node<V>) ((Collisions) first).get(key);
        if (key == null || node != null || Slots.stillHas(level, slot, first)) {
          return node;
        }
        continue;
      }
      while (link instanceof Node) {
        Node<V> node = (Node<V>) link;
        if (node.isRemoved()) {
          tryUnlink(node);
          break;
        } else if (key != null && node.hasKey(hash, key)) {
          return node;
        } else if (nodes != null) {
          nodes.add(node);
        }
        passed = node;
        length++;
        link = node.next();
      }
      if (link == null || link == level || link == lastEnd) {
        return null;
      } else if (!(link instanceof Node || link instanceof Node.Mark || Move.helped(link))) {
        lastEnd = link;
      }
      if (nodes != null) {
        nodes.clear();
      }
    }
  }

  /** After a seek that found nothing, tries to add a node; or else makes room for it. */
  boolean tryAppend(Object key, V value) {
    if (Shape.isLast(consumed)) {
      Collisions more = collisionsIn(first).with(key, new Node<>(hash, key, value, level));
      return Slots.replace(level, slot, first, more); // Linearization point.
    } else if (length >= trie.shape.maxChain) {
      new Move(trie.shape, level, slot, consumed, requireNonNull(first)).start();
      return false;
    }
    return Node.relink(
        level, slot, passed, link, new Node<>(hash, key, value, link == null ? level : link));
  }

  /** Unlinks a removed node that the last seek found. */
  void unlink(Node<V> node) {
    while (!tryUnlink(node)) {
      seek(null, null);
      if (!(first instanceof Collisions)) {
        return; // The walk met no removed node.
      }
    }
  }

  /** Unlinks every removed node, without user code. */
  void unlinkAll() {
    for (; ; ) {
      seek(null, null);
      if (!(first instanceof Collisions)) {
        return;
      }
      Collisions rest = ((Collisions) first).keeping(node -> !((Node<?>) node).isRemoved());
      if (Slots.replace(level, slot, first, rest.size() == 0 ? null : rest)) {
        return;
      }
    }
  }

  /** Returns the bits that lead to the slot that the last seek found. */
  int consumed() {
    return consumed;
  }

  /** Returns the collisions that the last seek found in place of a chain, or null. */
  @Nullable Collisions collisions() {
    return first instanceof Collisions ? (Collisions) first : null;
  }

  /** Folds the levels above the bucket for as long as they are sparse. */
  void fold() {
    while (level != trie.root && trie.shape.isSparse(level)) {
      int above = consumed - trie.shape.bits;
      new Move(trie.shape, /* level= */ parent, parentSlot, above, /* content= */ level).start();
      seek(null, null);
    }
  }

  private void descend() {
    // In local variables, since each store of a reference into a field has the collector's barrier.
    @Nullable Object[] above = trie.root;
    @Nullable Object[] here = above;
    int index = 0;
    int bits = 0;
    Object content = Slots.read(here, 0);
    while (content instanceof Object[]) {
      above = here;
      parentSlot = index;
      here = (Object[]) content;
      bits += trie.shape.bits;
      index = trie.shape.slotOf(hash, bits);
      content = Slots.read(here, index);
    }
    parent = above;
    level = here;
    slot = index;
    consumed = bits;
    first = content;
    passed = null;
    link = first;
    length = 0;
  }

  private boolean tryUnlink(Node<V> node) {
    if (first instanceof Collisions) {
      Collisions rest = without((Collisions) first, node);
      return rest == first || Slots.replace(level, slot, first, rest.size() == 0 ? null : rest);
    }
    return node.tryUnlink(level, slot, passed);
  }

  private Collisions without(Collisions nodes, Node<?> node) {
    try {
      if (nodes.get(node.key) == node) {
        return nodes.with(node.key, null);
      }
    } catch (Throwable keyFailed) {
      trie.giveUp(keyFailed); // The removal has taken effect, so the node must still go.
    }
    return nodes.withoutValue(node);
  }
}
