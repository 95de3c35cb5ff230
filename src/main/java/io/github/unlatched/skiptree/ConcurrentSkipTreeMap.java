package io.github.unlatched.skiptree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.batches.Commit;
import io.github.unlatched.internal.ordered.KeySet;
import io.github.unlatched.internal.ordered.OrderedEntries;
import io.github.unlatched.internal.ordered.OrderedEquality;
import io.github.unlatched.internal.ordered.OrderedForm;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.OrderedValues;
import io.github.unlatched.internal.ordered.Owner;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.serial.Source;
import io.github.unlatched.internal.snapshots.SnapshotStore;
import io.github.unlatched.internal.snapshots.WholeMap;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Store;
import io.github.unlatched.internal.tree.Description;
import io.github.unlatched.internal.tree.SkipTree;
import io.github.unlatched.internal.views.Traversals;
import io.github.unlatched.keys.KeyEncoding;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free sorted map, to use in place of {@link java.util.concurrent.ConcurrentSkipListMap}. It
 * keeps its entries in sorted arrays of a few dozen, so a search or a scan touches far less memory.
 *
 * <pre>{@code
 * ConcurrentNavigableMap<String, Integer> counts = new ConcurrentSkipTreeMap<>();
 * counts.merge("latch", 1, Integer::sum);
 * counts.subMap("l", "m").forEach((word, count) -> System.out.println(word + " " + count));
 * }</pre>
 *
 * <p><b>Concurrency.</b> Single-key operations and navigation are linearizable and lock-free: a
 * thread that stalls holds no other up. A function given to {@code compute} or {@code merge} may
 * use the map. It can run beside another for the same key, and runs again if its key changes
 * meanwhile, so it should not change the value that it is given. Iterators and spliterators are
 * weakly consistent, and bulk operations are not atomic; a {@link #snapshot} is consistent, and a
 * {@link #batch} is atomic.
 *
 * <p><b>Costs.</b> Operations on one key take logarithmic time, and {@link #size} constant time.
 * Strings, the JDK's numbers and usual types of time, UUIDs and enums are searched mostly without
 * touching the key objects; in a large map, under most comparators too. For your own keys, a {@link
 * io.github.unlatched.keys.LearnedOrder} or {@link KeyEncoding#comparingLong} does the same.
 *
 * <p><b>Against the JDK's map.</b> It takes less memory, and gains most where it is large. An
 * insertion or removal copies an array, so it allocates more. Its serial form is its own, and its
 * views are made afresh at each call. Kotlin sees which results may be null, so {@code
 * firstEntry().key} needs a {@code ?.} there.
 *
 * <p>Keys and values must not be null, and a key must not change while it is in the map. Returned
 * entries are snapshots, without {@code setValue}.
 *
 * <p>The algorithm follows the lock-free skip tree in Michael Spiegel's dissertation.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public class ConcurrentSkipTreeMap<K, V> extends AbstractMap<K, V>
    implements ConcurrentNavigableMap<K, V>, Cloneable, Serializable {
  private static final long serialVersionUID = 1;

  static {
    Handles.initialize(Commit.class); // Or a first batch on a full heap would disable it for good.
  }

  transient SkipTree<K, V> tree;

  /** Makes an empty map in the natural order of its keys. */
  public ConcurrentSkipTreeMap() {
    tree = new SkipTree<>(null, true);
  }

  /**
   * Makes an empty map.
   *
   * @param comparator the order of the keys, or null for their natural order
   */
  public ConcurrentSkipTreeMap(@Nullable Comparator<? super K> comparator) {
    tree = new SkipTree<>(comparator, true);
  }

  /**
   * Makes a copy of a map, in the natural order of its keys.
   *
   * @param entries the map to copy
   * @throws ClassCastException if its keys cannot be compared with each other
   * @throws NullPointerException if it, or a key or value in it, is null
   */
  @SuppressWarnings("this-escape") // A subclass's put sees these entries, as with the JDK's map.
  public ConcurrentSkipTreeMap(Map<? extends K, ? extends V> entries) {
    this();
    putAll(entries);
  }

  /**
   * Makes a copy of a sorted map, in the same order and in linear time.
   *
   * @param entries the map to copy
   * @throws NullPointerException if it, or a key or value in it, is null
   */
  public ConcurrentSkipTreeMap(SortedMap<K, ? extends V> entries) {
    this(entries.comparator());
    tree.load(entries);
  }

  /**
   * Returns the map as it is at one instant of this call, without copying it. The first snapshot of
   * a map takes a step for each few dozen entries, and any other constant time.
   *
   * <p><b>The first snapshot slows the map's writes for good</b>, even once it is closed. Each
   * takes a second compare-and-set, and a poll copies its leaf, so a sliding window runs at about
   * half its speed.
   *
   * <p>A snapshot does not stop writers. If the map has just been swapped for a fresh one, a thread
   * that still holds it can write to it after the snapshot, unless it is {@link #seal sealed}.
   *
   * @return a read-only map, to be closed after use
   */
  public MapSnapshot<K, V> snapshot() {
    return new Snapshot<>(SnapshotStore.of(tree));
  }

  /**
   * Starts a batch of conditions and writes that take effect at one instant.
   *
   * @return an empty batch
   */
  public Batch<K, V> batch() {
    return new Batch<>(tree);
  }

  /**
   * Ends all writing at one instant, in a step for each few dozen entries. Every write that has
   * succeeded is in the map. Any later one, through a view, iterator or batch too, throws {@link
   * IllegalStateException}. Sealing again does nothing, and a clone or a copy is not sealed.
   */
  public void seal() {
    Commit.seal(tree.trunk());
  }

  /**
   * Tells whether the map has been {@link #seal sealed}.
   *
   * @return true if writes throw
   */
  public boolean isSealed() {
    return tree.isSealed();
  }

  /**
   * Removes the first entry only if that very entry passes a test. The test runs again whenever
   * another call has changed that end meanwhile, so it should not itself change the map.
   *
   * @param test the test
   * @return the entry, or null if the map is empty or the entry fails
   */
  public Map.@Nullable Entry<K, V> pollFirstEntryIf(Predicate<? super Map.Entry<K, V>> test) {
    return tree.pollEnd(1, requireNonNull(test, "test is null"));
  }

  /**
   * Does as {@link #pollFirstEntryIf} with the last entry.
   *
   * @param test the test
   * @return the entry, or null if the map is empty or the entry fails
   */
  public Map.@Nullable Entry<K, V> pollLastEntryIf(Predicate<? super Map.Entry<K, V>> test) {
    return tree.pollEnd(-1, requireNonNull(test, "test is null"));
  }

  /**
   * Says how the map is being searched: by built-in, given or guessed prefixes, and from which
   * fields; or by comparisons alone, and why. It is for people to read, and its wording may change.
   *
   * @return words such as {@code by guessed prefixes, from key.row rising, then key.time falling}
   */
  public String describeSearch() {
    return Description.of(tree);
  }

  /** Returns the number of entries, in constant time. It is exact when no update is running. */
  @Override
  public int size() {
    return tree.size();
  }

  @Override
  public boolean isEmpty() {
    return tree.isEmpty();
  }

  @Override
  public @Nullable V get(Object key) {
    return tree.get(key);
  }

  @Override
  public @Nullable V getOrDefault(Object key, @Nullable V defaultValue) {
    V value = tree.get(key);
    return value != null ? value : defaultValue;
  }

  @Override
  public boolean containsKey(Object key) {
    return tree.get(key) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    return Traversals.containsValue(link(), value);
  }

  @Override
  public @Nullable V put(K key, V value) {
    return tree.put(key, value);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return tree.putIfAbsent(key, value);
  }

  @Override
  public @Nullable V remove(Object key) {
    return tree.remove(key);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    return tree.remove(key, value);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return tree.replace(key, value);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return tree.replace(key, oldValue, newValue);
  }

  /** Threads that race on an absent key may each run the function; one result is kept. */
  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    return tree.computeIfAbsent(key, function);
  }

  /** Atomic. The function runs again if another update changes this key meanwhile. */
  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    return tree.computeIfPresent(key, function);
  }

  /** Atomic. The function runs again if another update changes this key meanwhile. */
  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return tree.compute(key, function);
  }

  /** Atomic. The function runs again if another update changes this key meanwhile. */
  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return tree.merge(key, value, function);
  }

  @Override
  public void clear() {
    tree.clear(Range.ALL);
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    Traversals.forEach(link(), action);
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    Traversals.replaceAll(link(), function);
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return tree.comparator();
  }

  @Override
  public K firstKey() {
    return Cursor.present(tree.firstKey());
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry() {
    return tree.entryAtEnd(1);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return tree.pollEnd(1, null);
  }

  @Override
  public K lastKey() {
    return Cursor.present(OrderedStore.keyOrNull(tree.entryAtEnd(-1)));
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry() {
    return tree.entryAtEnd(-1);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return tree.pollEnd(-1, null);
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return tree.nearestKey(key, false, -1);
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return tree.nearestEntry(key, false, -1);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return tree.nearestKey(key, true, -1);
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return tree.nearestEntry(key, true, -1);
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return tree.nearestKey(key, true, 1);
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return tree.nearestEntry(key, true, 1);
  }

  @Override
  public @Nullable K higherKey(K key) {
    return tree.nearestKey(key, false, 1);
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return tree.nearestEntry(key, false, 1);
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(
      K fromKey, boolean fromInclusive, K toKey, boolean toInclusive) {
    Store.checkKey(fromKey);
    Store.checkKey(toKey);
    return part(new Range(fromKey, fromInclusive, toKey, toInclusive));
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K fromKey, K toKey) {
    return subMap(fromKey, true, toKey, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K toKey, boolean inclusive) {
    return part(Range.ALL.to(Store.checkKey(toKey), inclusive));
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K toKey) {
    return headMap(toKey, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K fromKey, boolean inclusive) {
    return part(Range.ALL.from(Store.checkKey(fromKey), inclusive));
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K fromKey) {
    return tailMap(fromKey, true);
  }

  @Override
  public ConcurrentNavigableMap<K, V> descendingMap() {
    return part(Range.ALL).descendingMap();
  }

  @Override
  public NavigableSet<K> keySet() {
    return new KeySet<>(this, link());
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return new KeySet<>(this, link());
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().navigableKeySet();
  }

  @Override
  public Collection<V> values() {
    return new OrderedValues<>(this, link());
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new OrderedEntries<>(this, link());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || OrderedEquality.ofMaps(this, link(), other);
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }

  /**
   * Returns a shallow copy of the same class, in linear time. Like an iterator, it may or may not
   * reflect updates that run meanwhile.
   */
  @Override
  @SuppressWarnings("unchecked") // Object.clone keeps the class.
  public ConcurrentSkipTreeMap<K, V> clone() {
    try {
      ConcurrentSkipTreeMap<K, V> copy = (ConcurrentSkipTreeMap<K, V>) super.clone();
      copy.tree = tree.emptyCopy();
      copy.tree.load(this);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private Owner<K, V> link() {
    return new Link<>(this);
  }

  private SubMap<K, V> part(Range range) {
    return SubMap.of(link(), range);
  }

  /**
   * Writes the map.
   *
   * @param out the stream
   * @throws IOException if the stream fails
   * @serialData the format version as an {@code int}, the comparator, each key and its value in
   *     order, and null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    OrderedForm.write(out, tree, true);
  }

  /**
   * Reads the form that {@code writeObject} wrote.
   *
   * @param in the stream
   * @throws IOException if the stream fails or is damaged
   * @throws ClassNotFoundException if it names an unknown class
   */
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    Source source = new Source(in);
    tree = new SkipTree<>(OrderedForm.<K>readOrder(source), true);
    OrderedForm.readEntries(source, tree, null);
  }

  /**
   * Refuses a stream that leaves this class out.
   *
   * @throws ObjectStreamException always
   */
  private void readObjectNoData() throws ObjectStreamException {
    throw SerialForm.noData();
  }

  /**
   * Its name and field are the serial form of views.
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   */
  private static final class Link<K, V> implements Owner<K, V> {
    private static final long serialVersionUID = 1;

    private final @Nullable ConcurrentSkipTreeMap<K, V> map;

    Link(ConcurrentSkipTreeMap<K, V> map) {
      this.map = map;
    }

    @Override
    public @Nullable OrderedStore<K, V> storeOrNull() {
      return map == null ? null : map.tree;
    }

    @Override
    public @Nullable ConcurrentNavigableMap<K, V> subclass() {
      return map == null || map.getClass() == ConcurrentSkipTreeMap.class ? null : map;
    }
  }

  private static final class Snapshot<K, V> extends WholeMap<K, V> implements MapSnapshot<K, V> {
    Snapshot(SnapshotStore<K, V> store) {
      super(store);
    }
  }
}
