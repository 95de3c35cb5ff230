package io.github.unlatched.hashtrie;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.SlotScan;
import io.github.unlatched.internal.store.Slots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the levels depth first. It lists the nodes of a chain, and reads each one's value
 * only when it gets there. A key that was removed and put again during the walk is listed twice,
 * but by then its first node has no value.
 */
final class ChainCursor<K, V> extends HashCursor<K, V> {
  private final HashTrie<K, V> trie;
  private @Nullable Node<?>[] nodes;
  private int listed;
  private int taken;

  ChainCursor(HashTrie<K, V> trie, SlotScan scan) {
    super(scan);
    this.trie = trie;
    this.nodes = new Node<?>[trie.shape.maxChain];
  }

  @Override
  protected HashCursor<K, V> over(SlotScan part) {
    return new ChainCursor<>(trie, part);
  }

  @Override
  protected boolean nextCell() {
    for (; ; ) {
      while (taken < listed) {
        Node<?> node = present(nodes[taken++]);
        if (tryStandOn(node.key, node, node.get())) {
          return true;
        }
      }
      if (!nextSlot()) {
        return false;
      }
      @Nullable Object[] level = scan.slots;
      Object link = Slots.read(level, slot);
      if (link instanceof Node && ((Node<?>) link).next() == level) {
        if (tryStandOn(((Node<?>) link).key, link, ((Node<?>) link).get())) {
          return true;
        }
      } else if (link instanceof Object[]) {
        scan = scan.below(slot, (Object[]) link);
      } else if (!tryListQuietChain(level, link) && listAnyChain()) {
        return true;
      }
    }
  }

  @Override
  protected @Nullable Object valueNow(Object key, Object stored) {
    return ((Node<?>) stored).get();
  }

  private boolean tryListQuietChain(@Nullable Object[] level, @Nullable Object first) {
    Object link = first;
    int length = 0;
    for (; link != level && link instanceof Node && length < nodes.length; length++) {
      nodes[length] = (Node<?>) link;
      link = ((Node<?>) link).next();
    }
    boolean isQuiet = link == null || link == level;
    taken = 0;
    listed = isQuiet ? length : 0;
    return isQuiet;
  }

  /**
   * Finds the slot's keys from the root, wherever they are. Returns true if they are collisions.
   */
  private boolean listAnyChain() {
    int residue = scan.residueOf(slot);
    int consumed = scan.consumed();
    List<Node<V>> chain = new ArrayList<>();
    Bucket<V> bucket = new Bucket<>(trie, residue);
    bucket.seek(null, chain);
    Collisions collisions = bucket.collisions();
    if (bucket.consumed() > consumed) {
      // They fill a level, whose slots are each to be found in the same way.
      Object[] unknown = new Object[1 << trie.shape.bits];
      Arrays.fill(unknown, Move.GONE);
      scan = scan.below(slot, unknown);
    } else if (collisions != null) {
      enter(collisions);
      return true;
    } else {
      chain.removeIf(
          node ->
              Integer.numberOfTrailingZeros(node.hash ^ residue)
                  < Math.min(consumed, Integer.SIZE));
      nodes = chain.toArray(nodes);
      listed = chain.size();
    }
    return false;
  }
}
