package io.github.unlatched.jmh;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.resizable.ConcurrentResizableHashSet;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jctools.maps.NonBlockingHashMap;

/** The maps that are measured, each from its default constructor unless it is given more. */
public enum Contender implements Entrant {
  SKIP_TREE("skip tree"),
  BURST_TRIE("burst trie"),
  SKIP_LIST("ConcurrentSkipListMap"),
  SNAP_TREE("SnapTree"),
  TREE_MAP("TreeMap"),
  RESIZABLE("resizable"),
  RESIZABLE_WAIT_FREE("resizable, waitFree()"),
  RESIZABLE_SET("resizable set"),
  WAIT_FREE("WaitFreeHashMap"),
  HASH_TRIE("hash trie"),
  HASH_MAP("ConcurrentHashMap"),
  HASH_SET("ConcurrentHashMap's key set"),
  NON_BLOCKING("NonBlockingHashMap"),
  CTRIE("Ctrie");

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
    switch (this) {
      case BURST_TRIE:
        return new ConcurrentBurstTrieMap<>(keys.encoding());
      case RESIZABLE:
        return new ConcurrentResizableHashMap<>();
      case RESIZABLE_WAIT_FREE:
        return ConcurrentResizableHashMap.waitFree();
      case RESIZABLE_SET:
        return new SetAsMap(new ConcurrentResizableHashSet<>());
      case WAIT_FREE:
        return new WaitFreeHashMap<>();
      case HASH_TRIE:
        return new ConcurrentHashTrieMap<>();
      case HASH_MAP:
        return new ConcurrentHashMap<>();
      case HASH_SET:
        return new SetAsMap(ConcurrentHashMap.newKeySet());
      case NON_BLOCKING:
        return new NonBlockingHashMap<>();
      case CTRIE:
        return ctrie();
      default:
        return inOrder(null);
    }
  }

  /** Returns an empty map in an order; null stands for the natural one. */
  Map<Object, Object> inOrder(Comparator<Object> order) {
    switch (this) {
      case SKIP_TREE:
        return new ConcurrentSkipTreeMap<>(order);
      case SKIP_LIST:
        return new ConcurrentSkipListMap<>(order);
      case SNAP_TREE:
        return order == null ? new SnapTreeMap<>() : new SnapTreeMap<>(order);
      case TREE_MAP:
        return new TreeMap<>(order);
      default:
        throw new IllegalArgumentException(title + " takes no comparator");
    }
  }

  /** Returns an empty map that has been told its size. */
  Map<Object, Object> sizedFor(int size) {
    switch (this) {
      case RESIZABLE:
        return new ConcurrentResizableHashMap<>(size);
      case WAIT_FREE:
        return new WaitFreeHashMap<>(size);
      case HASH_MAP:
        return new ConcurrentHashMap<>(size);
      case NON_BLOCKING:
        return new NonBlockingHashMap<>(size);
      default:
        throw new IllegalArgumentException(title + " takes no size");
    }
  }

  /** The Ctrie needs Java 17, which the rest of this jar must not. */
  @SuppressWarnings("unchecked")
  private static Map<Object, Object> ctrie() {
    try {
      return (Map<Object, Object>)
          Class.forName("tech.pantheon.triemap.TrieMap").getMethod("create").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a Ctrie", e);
    }
  }
}
