package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.ordered.LeafRead;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.EncodedKey;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.store.Expected;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.StripedCounter;
import io.github.unlatched.keys.KeyEncoding;
import java.io.InvalidObjectException;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a burst trie: what reads and writes its leaves. An operation descends {@link
 * Nodes} to one slot, and then reads its leaf or replaces it by one CAS.
 */
final class BurstTrie<K, V> extends OrderedStore<K, V> {
  static {
    Handles.initialize(Frozen.class, Nodes.Rebuilt.class, Wipe.class);
  }

  final Nodes nodes;
  private final Ends ends;
  private final StripedCounter counter = new StripedCounter();

  BurstTrie(KeyEncoding<? super K> encoding, boolean hasValues) {
    this(new Nodes(encoding, Nodes.DEFAULT_MAX_LEAF, hasValues));
  }

  /** Takes nodes that are still empty. */
  BurstTrie(Nodes nodes) {
    this.nodes = nodes;
    this.ends = nodes.ends;
  }

  /** Returns an empty trie in the order that a stream names. */
  static <K, V> BurstTrie<K, V> inOrder(@Nullable Comparator<? super K> order, boolean hasValues)
      throws InvalidObjectException {
    if (!(order instanceof KeyEncoding)) {
      throw new InvalidObjectException("the comparator is not a KeyEncoding");
    }
    return new BurstTrie<>((KeyEncoding<? super K>) order, hasValues);
  }

  /** Returns an empty trie with the same encoding and leaf size. */
  BurstTrie<K, V> emptyCopy() {
    return new BurstTrie<>(new Nodes(comparator(), nodes.maxLeaf, nodes.hasValues));
  }

  @Override
  public KeyEncoding<? super K> comparator() {
    return nodes.digits.encoding;
  }

  @Override
  public int size() {
    return counter.size();
  }

  /** Checks no stem, since a key that leaves one is not found in the leaf either. Never retries. */
  @Override
  @SuppressWarnings("unchecked") // Leaves hold values of V.
  protected @Nullable V find(Object key) {
    Digits digits = nodes.digits;
    Object content = nodes.head.read(0);
    Object read = content instanceof Index ? digits.read(key, ((Index) content).depth) : key;
    while (content instanceof Index) {
      Index node = (Index) content;
      int slot = node.slotOf(node.rankOf(read, digits));
      node.prefetch(slot);
      content = node.content(slot);
    }
    Run leaf = (Run) content;
    int found = leaf.search(read, digits.encoding);
    return found < 0 ? null : (V) leaf.value(found);
  }

  @Override
  @SuppressWarnings("unchecked") // Leaves hold values of V.
  protected @Nullable V update(Object key, @Nullable Object expected, @Nullable V value) {
    Object read = nodes.digits.read(key, 0);
    for (; ; ) {
      Path path = nodes.descendToKey(read); // Linearization point, if there is nothing to write.
      int found = path.isLeaf() ? path.leaf().search(read, nodes.digits.encoding) : -1;
      Object current = found < 0 ? null : path.leaf().value(found);
      if (Expected.writes(expected, current, value)
          ? tryWrite(path, found, read, value)
          : isSettled(path)) {
        return (V) current;
      }
    }
  }

  /** Tells whether no key that a search met can have been removed and changed by then. */
  private static boolean isSettled(Path path) {
    VarHandle.acquireFence();
    return !path.isLeaf() || path.leaf().hasFixedKeys() || path.isCurrent();
  }

  private boolean tryWrite(Path path, int found, Object key, @Nullable V value) {
    if (value == null) {
      return tryRemove(path, found, found + 1);
    } else if (found >= 0) {
      return path.replace(path.leaf().withValue(found, value)); // Linearization point.
    }
    nodes.digits.check(key);
    if (path.isLeaf()) {
      return nodes.hasRoom(path) && commit(path, inserted(path, ~found, key, value), key);
    } else if (!ends.open(path, nodes.fork(path, key, value, birth()))) { // Linearization point.
      return false;
    }
    counter.add(1);
    nodes.tidyFork(path);
    return true;
  }

  private Run inserted(Path path, int slot, Object key, Object value) {
    Run leaf = path.leaf();
    if (leaf.fits(key)) {
      return leaf.with(slot, key, value, birthIn(leaf));
    }
    RunBuilder builder = nodes.builder(leaf.size() + 1);
    return path.node.seal(
        builder
            .add(leaf, leaf.from, slot)
            .add(EncodedKey.plain(key), value, birthIn(leaf))
            .add(leaf, slot, leaf.to));
  }

  /** Removes the slots from {@code start} to {@code end - 1} of a leaf, unless it has changed. */
  boolean tryRemove(Path path, int start, int end) {
    return commit(path, path.leaf().without(start, end), null);
  }

  private boolean commit(Path path, Run edited, @Nullable Object added) {
    boolean opens = path.leaf().size() == 0;
    if (!(opens ? ends.open(path, edited) : path.replace(edited))) { // Linearization point.
      return false;
    }
    counter.add(edited.size() - path.leaf().size());
    nodes.tidy(path, edited, added);
    return true;
  }

  @Override
  public @Nullable LeafRead seek(Object probe, boolean inclusive, int step) {
    Path end = probe == edgeOf(step) ? ends.tryFind(step) : null;
    return end != null
        ? LeafRead.entering(new TrieLeaf(this, end), step)
        : TrieLeaf.nearest(this, probe, inclusive, step);
  }

  @Override
  protected boolean isKnownEmpty() {
    Object top = nodes.head.content(0);
    return top instanceof Run && ((Run) top).size() == 0;
  }

  boolean isEmpty() {
    return ends.leafAtHand(1) == null && seek(Edge.BOTTOM, true, 1) == null;
  }

  /** Returns the key that a traversal going up (1) or down (-1) would start at. */
  @SuppressWarnings("unchecked") // Leaves hold keys of K.
  K keyAtEnd(int step) {
    Run leaf = ends.leafAtHand(step);
    return leaf != null
        ? (K) leaf.steadyKey(leaf.firstSlot(step))
        : peek(Range.ALL, step < 0).key();
  }

  /** Returns its entry likewise, or null. */
  Map.@Nullable Entry<K, V> entryAtEnd(int step) {
    Run leaf = ends.leafAtHand(step);
    return leaf != null ? leaf.entry(leaf.firstSlot(step)) : nearestEntry(edgeOf(step), true, step);
  }

  /** Removes that entry likewise. */
  Map.@Nullable Entry<K, V> pollEnd(int step) {
    Path end = ends.tryFind(step);
    if (end != null) {
      int slot = end.leaf().firstSlot(step);
      Map.Entry<K, V> entry = end.leaf().entry(slot);
      if (tryRemove(end, slot, slot + 1)) {
        return entry;
      }
    }
    return poll(Range.ALL, step < 0);
  }

  /** A wipe starts from the top for each node, so in a deep trie it is only the last resort. */
  @Override
  public void clear(Range range) {
    if (range.isAll() && !nodes.isDeep() && tryWipe()) {
      return;
    }
    try {
      super.clear(range);
    } catch (VirtualMachineError full) { // The JDK wraps a want of memory in linking a call.
      if (!range.isAll() || !tryWipe()) {
        throw full;
      }
    }
  }

  private boolean tryWipe() {
    boolean isEmpty = (nodes.hasValues ? Wipe.OF_MAP : Wipe.OF_SET).tryEmpty(nodes.head, counter);
    ends.forgetAll();
    return isEmpty;
  }

  private static Edge edgeOf(int step) {
    return step > 0 ? Edge.BOTTOM : Edge.TOP;
  }

  @Override
  @SuppressWarnings("unchecked") // Leaves hold keys of K.
  public @Nullable K middle(Range range) {
    return (K) Median.of(nodes, range);
  }

  /** Returns the entry with the longest key that is a prefix of a given one. Linearizable. */
  @SuppressWarnings("unchecked") // Leaves hold keys of K and values of V.
  Map.@Nullable Entry<K, V> longestPrefix(K key) {
    return (Map.Entry<K, V>) LongestPrefix.find(nodes, checkKey(key));
  }

  @Override
  public Loader<K, V> loader() {
    return new BulkLoader<>(this);
  }

  /** Makes a leaf or node the whole of a trie that is not yet shared. */
  void reset(Object content, int entries) {
    nodes.head.replace(0, nodes.head.read(0), content);
    ends.forgetAll();
    counter.add(entries - counter.size());
  }
}
