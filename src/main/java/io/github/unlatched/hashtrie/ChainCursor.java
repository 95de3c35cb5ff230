package io.github.unlatched.hashtrie;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.hashed.HashCursor;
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

  ChainCursor(HashTrie<K, V> trie, long start, long end) {
    super(start, end);
    this.trie = trie;
  }

  @Override
  protected boolean nextCell() {
    while (!enterListedNode()) {
      nodes.clear();
      taken = 0;
      if (position >= end) {
        return false;
      }
      Bucket<V> bucket = new Bucket<>(trie, (int) position);
      bucket.seek(null, nodes);
      listStart = position;
      position = bucket.end();
      listEnd = Math.min(position, end);
      Collisions collisions = bucket.collisions();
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
