package io.github.unlatched.hashtrie;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.store.Slots;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists the nodes of a chain, and reads each one's value only when it gets there. A key that was
 * removed and put again during the walk is listed twice, but by then its first node has no value.
 */
final class ChainCursor<K, V> extends HashCursor<K, V> {
  private final HashTrie<K, V> trie;
  private final List<Node<V>> nodes = new ArrayList<>();
  private int taken;

  /** The positions that the list was read for. After a fold, a chain also covers others. */
  private long listStart;

  private long listEnd;

  /** The level of the last chain, the bits that it and those above it consume, and its end. */
  private @Nullable Object[] level;

  private int consumed;
  private long levelEnd;

  ChainCursor(HashTrie<K, V> trie, long start, long end) {
    super(start, end);
    this.trie = trie;
    this.level = trie.root;
  }

  @Override
  protected HashCursor<K, V> part(long start, long end) {
    return new ChainCursor<>(trie, start, end);
  }

  @Override
  protected boolean nextCell() {
    while (!enterListedNode()) {
      nodes.clear();
      taken = 0;
      if (position >= end) {
        return false;
      }
      listStart = position;
      Collisions collisions = position < levelEnd && tryListQuietChain() ? null : listAnyChain();
      listEnd = Math.min(position, end);
      if (collisions != null) {
        enter(collisions, null, null);
        return true;
      }
    }
    return true;
  }

  @Override
  protected @Nullable Object valueNow(Object key, Object stored) {
    return ((Node<?>) stored).get();
  }

  /** Lists the next chain of the same level, if nothing is happening in that. */
  @SuppressWarnings("unchecked") // Nodes hold values of V.
  private boolean tryListQuietChain() {
    Object link = Slots.read(level, trie.shape.slotOf((int) position, consumed));
    while (link != level && link instanceof Node) {
      nodes.add((Node<V>) link);
      link = ((Node<?>) link).next();
    }
    if (link != null && link != level) {
      nodes.clear();
      return false;
    }
    position = HashedStore.endOfSlot(position, consumed);
    return true;
  }

  private @Nullable Collisions listAnyChain() {
    Bucket<V> bucket = new Bucket<>(trie, (int) position);
    bucket.seek(null, nodes);
    if (bucket.level() != level) {
      level = bucket.level();
      consumed = bucket.consumed();
      boolean holdsChains = consumed > 0 && !Shape.isLast(consumed);
      levelEnd = holdsChains ? HashedStore.endOfSlot(position, consumed - trie.shape.bits) : 0;
    }
    position = bucket.end();
    return bucket.collisions();
  }

  private boolean enterListedNode() {
    while (taken < nodes.size()) {
      Node<V> node = nodes.get(taken++);
      long place = Integer.toUnsignedLong(node.hash);
      V value = node.get();
      if (value != null && place >= listStart && place < listEnd) {
        enter(node.key, node, value);
        return true;
      }
    }
    return false;
  }
}
