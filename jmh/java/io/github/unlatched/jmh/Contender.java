package io.github.unlatched.jmh;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The maps that are measured, each from its default constructor. */
public enum Contender implements Entrant {
  SKIP_TREE("skip tree"),
  BURST_TRIE("burst trie"),
  SKIP_LIST("ConcurrentSkipListMap"),
  SNAP_TREE("SnapTree"),
  TREE_MAP("TreeMap");

  private final String title;

  Contender(String title) {
    this.title = title;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public boolean isThreadSafe() {
    return this != TREE_MAP;
  }

  /** Returns an empty map for a kind of keys. */
  Map<Object, Object> create(Keys keys) {
    return this == BURST_TRIE
        ? new ConcurrentBurstTrieMap<>(keys.encoding())
        : create((Comparator<Object>) null);
  }

  /** Returns an empty map in an order; null stands for the natural one. */
  Map<Object, Object> create(Comparator<Object> order) {
    switch (this) {
      case SKIP_TREE:
        return order == null ? new ConcurrentSkipTreeMap<>() : new ConcurrentSkipTreeMap<>(order);
      case SKIP_LIST:
        return order == null ? new ConcurrentSkipListMap<>() : new ConcurrentSkipListMap<>(order);
      case SNAP_TREE:
        return order == null ? new SnapTreeMap<>() : new SnapTreeMap<>(order);
      case TREE_MAP:
        return order == null ? new TreeMap<>() : new TreeMap<>(order);
      default:
        throw new IllegalArgumentException(title + " takes no comparator");
    }
  }
}
