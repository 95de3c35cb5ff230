package io.github.unlatched.testing;

import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.bursttrie.ConcurrentBurstTrieSet;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.resizable.ConcurrentResizableHashSet;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;

/** Each public map and set, beside its counterpart in the JDK. */
public enum Front {
  SKIP_TREE_MAP(ConcurrentSkipTreeMap.class, ConcurrentSkipListMap.class),
  SKIP_TREE_SET(ConcurrentSkipTreeSet.class, ConcurrentSkipListSet.class),
  BURST_TRIE_MAP(ConcurrentBurstTrieMap.class, ConcurrentSkipListMap.class),
  BURST_TRIE_SET(ConcurrentBurstTrieSet.class, ConcurrentSkipListSet.class),
  HASH_TRIE_HASHED_MAP(ConcurrentHashTrieMap.class, ConcurrentHashMap.class),
  WAIT_FREE_HASHED_MAP(WaitFreeHashMap.class, ConcurrentHashMap.class),
  RESIZABLE_HASHED_MAP(ConcurrentResizableHashMap.class, ConcurrentHashMap.class),
  RESIZABLE_HASHED_SET(ConcurrentResizableHashSet.class, ConcurrentHashMap.KeySetView.class);

  public final Class<?> ours;
  public final Class<?> counterpart;

  Front(Class<?> ours, Class<?> counterpart) {
    this.ours = ours;
    this.counterpart = counterpart;
  }

  public boolean isMap() {
    return Map.class.isAssignableFrom(ours);
  }

  public boolean isOrdered() {
    return SortedMap.class.isAssignableFrom(ours) || SortedSet.class.isAssignableFrom(ours);
  }

  /** Makes an empty instance of either class, or of a subclass. A hashed one ignores the order. */
  public Object make(Class<?> type, KeyEncoding<?> order) {
    try {
      if (!isOrdered()) {
        return type == ConcurrentHashMap.KeySetView.class
            ? ConcurrentHashMap.newKeySet()
            : type.getConstructor().newInstance();
      }
      return type.getConstructor(orderType(type)).newInstance(order);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns the type in which a class's constructors take an order. */
  public static Class<?> orderType(Class<?> type) {
    return type.getName().contains("BurstTrie") ? KeyEncoding.class : Comparator.class;
  }
}
