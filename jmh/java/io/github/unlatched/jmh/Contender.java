package io.github.unlatched.jmh;

import static io.github.unlatched.jmh.Product.RESIZABLE_HASH;
import static io.github.unlatched.jmh.Product.WAIT_FREE_HASH;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.bursttrie.ConcurrentBurstTrieSet;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.jmh.rivals.DenseSkipTree;
import io.github.unlatched.keys.LearnedOrder;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.resizable.ConcurrentResizableHashSet;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import org.jctools.maps.NonBlockingHashMap;

/** The maps and sets that are measured, each from its default constructor unless given more. */
public enum Contender implements Entrant {
  SKIP_TREE("skip tree", Product.SKIP_TREE, keys -> new ConcurrentSkipTreeMap<>()),
  SKIP_TREE_LEARNED("skip tree, LearnedOrder", Product.SKIP_TREE, keys -> learning()),
  BURST_TRIE(
      "burst trie", Product.BURST_TRIE, keys -> new ConcurrentBurstTrieMap<>(keys.encoding())),
  SKIP_LIST("ConcurrentSkipListMap", null, keys -> new ConcurrentSkipListMap<>()),
  SNAP_TREE("SnapTree", null, keys -> new SnapTreeMap<>()),
  TREE_MAP("TreeMap", null, keys -> new TreeMap<>()),

  SKIP_TREE_SET(
      "skip tree set", Product.SKIP_TREE, keys -> new SetAsMap(new ConcurrentSkipTreeSet<>())),
  BURST_TRIE_SET(
      "burst trie set",
      Product.BURST_TRIE,
      keys -> new SetAsMap(new ConcurrentBurstTrieSet<>(keys.encoding()))),
  SKIP_LIST_SET("ConcurrentSkipListSet", null, keys -> new SetAsMap(new ConcurrentSkipListSet<>())),
  DENSE_SET("dense skip tree", null, keys -> new SetAsMap(new DenseSkipTree<>())),

  RESIZABLE("resizable", RESIZABLE_HASH, keys -> new ConcurrentResizableHashMap<>()),
  RESIZABLE_WAIT_FREE(
      "resizable, waitFree()", RESIZABLE_HASH, keys -> ConcurrentResizableHashMap.waitFree()),
  COMPACT("resizable, compact()", RESIZABLE_HASH, keys -> ConcurrentResizableHashMap.compact()),
  WAIT_FREE("WaitFreeHashMap", WAIT_FREE_HASH, keys -> new WaitFreeHashMap<>()),
  HASH_TRIE("hash trie", Product.HASH_TRIE, keys -> new ConcurrentHashTrieMap<>()),
  HASH_MAP("ConcurrentHashMap", null, keys -> new ConcurrentHashMap<>()),
  NON_BLOCKING("NonBlockingHashMap", null, keys -> new NonBlockingHashMap<>()),
  CTRIE("Ctrie", null, keys -> ctrie()),

  RESIZABLE_SET(
      "resizable set", RESIZABLE_HASH, keys -> new SetAsMap(new ConcurrentResizableHashSet<>())),
  RESIZABLE_WAIT_FREE_SET(
      "resizable set, waitFree()",
      RESIZABLE_HASH,
      keys -> new SetAsMap(ConcurrentResizableHashSet.waitFree())),
  COMPACT_SET(
      "resizable set, compact()",
      RESIZABLE_HASH,
      keys -> new SetAsMap(ConcurrentResizableHashSet.compact())),
  HASH_SET(
      "ConcurrentHashMap's key set", null, keys -> new SetAsMap(ConcurrentHashMap.newKeySet()));

  private final String title;
  private final Product product;
  private final Function<Keys, Map<Object, Object>> maker;

  Contender(String title, Product product, Function<Keys, Map<Object, Object>> maker) {
    this.title = title;
    this.product = product;
    this.maker = maker;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public Product product() {
    return product;
  }

  @Override
  public boolean isThreadSafe() {
    return this != TREE_MAP;
  }

  @Override
  public Optional<String> obstacle(Keys keys) {
    try {
      create(keys == null ? Keys.LONG : keys);
      return Optional.empty();
    } catch (UnsupportedClassVersionError tooNew) {
      return Optional.of("it needs a newer Java");
    } catch (LinkageError | RuntimeException refusal) {
      return Optional.of(String.valueOf(refusal.getMessage()));
    }
  }

  /** Returns an empty map for a kind of keys. */
  Map<Object, Object> create(Keys keys) {
    return maker.apply(keys);
  }

  /** Returns an empty set in natural order, if this is an ordered one. */
  @SuppressWarnings("unchecked") // It is empty.
  public <E> NavigableSet<E> orderedSet() {
    return (NavigableSet<E>) create(Keys.OPAQUE).keySet();
  }

  /** Returns an empty map in an order. */
  Map<Object, Object> inOrder(Comparator<Object> order) {
    switch (this) {
      case SKIP_TREE:
        return new ConcurrentSkipTreeMap<>(order);
      case SKIP_LIST:
        return new ConcurrentSkipListMap<>(order);
      case SNAP_TREE:
        return new SnapTreeMap<>(order);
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

  @SuppressWarnings("unchecked") // All kinds of keys are comparable.
  private static Map<Object, Object> learning() {
    return new ConcurrentSkipTreeMap<>(
        (Comparator<Object>) (Comparator<?>) LearnedOrder.<String>natural());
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
