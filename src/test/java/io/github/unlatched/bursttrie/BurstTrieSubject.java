package io.github.unlatched.bursttrie;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Faults;
import io.github.unlatched.testing.OrderedSubject;

/** The burst trie. */
class BurstTrieSubject implements OrderedSubject {
  static final BurstTrieSubject INSTANCE = new BurstTrieSubject();

  @Override
  public <K, V> ConcurrentBurstTrieMap<K, V> map(KeyEncoding<K> keys, int nodeSize) {
    ConcurrentBurstTrieMap<K, V> map = new ConcurrentBurstTrieMap<>(keys);
    map.trie = new BurstTrie<>(new WatchedNodes(keys, nodeSize, true));
    return map;
  }

  @Override
  public <K> ConcurrentBurstTrieSet<K> set(KeyEncoding<K> keys, int nodeSize) {
    ConcurrentBurstTrieSet<K> set = new ConcurrentBurstTrieSet<>(keys);
    set.trie = new BurstTrie<>(new WatchedNodes(keys, nodeSize, false));
    return set;
  }

  @Override
  public void check(Object collection) {
    check(collection, false);
  }

  @Override
  public void checkSequential(Object collection) {
    check(collection, true);
  }

  private static void check(Object collection, boolean tidy) {
    BurstTrie<?, ?> trie =
        collection instanceof ConcurrentBurstTrieMap
            ? ((ConcurrentBurstTrieMap<?, ?>) collection).trie
            : ((ConcurrentBurstTrieSet<?>) collection).trie;
    Faults.assertNone();
    TrieInvariants.check(trie, tidy);
  }

  private static final class WatchedNodes extends Nodes {
    WatchedNodes(KeyEncoding<?> keys, int nodeSize, boolean hasValues) {
      super(keys, nodeSize == REAL ? DEFAULT_MAX_LEAF : nodeSize, hasValues);
    }

    @Override
    void giveUp(Throwable cause) {
      Faults.note(cause);
    }
  }
}
