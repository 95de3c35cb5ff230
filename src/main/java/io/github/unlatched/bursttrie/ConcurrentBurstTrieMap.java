package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.ordered.KeySet;
import io.github.unlatched.internal.ordered.OrderedEntries;
import io.github.unlatched.internal.ordered.OrderedEquality;
import io.github.unlatched.internal.ordered.OrderedForm;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.OrderedValues;
import io.github.unlatched.internal.ordered.Owner;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Probe;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.serial.Source;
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
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free sorted map for keys that a {@link KeyEncoding} shows as bytes, such as strings. It
 * finds a key by its bytes instead of comparing it with others, and can search by prefix.
 *
 * <pre>{@code
 * ConcurrentBurstTrieMap<String, String> routes = ConcurrentBurstTrieMap.forStrings();
 * routes.put("/", "home");
 * routes.put("/shop/", "shop");
 * routes.longestPrefixEntry("/shop/cart").getValue(); // "shop"
 * routes.prefixMap("/s").size(); // 1
 * }</pre>
 *
 * <p><b>Concurrency.</b> Single-key operations, navigation and {@link #longestPrefixEntry} are
 * linearizable and lock-free: a thread that stalls holds no other up. A poll gives one caller an
 * entry that was first (or last) at some instant of the call, though a nearer key may arrive before
 * it is removed. A function given to {@code compute} or {@code merge} may use the map, and runs
 * again if its key changes meanwhile. Iterators and spliterators are weakly consistent, and bulk
 * operations are not atomic.
 *
 * <p><b>Costs.</b> An operation on one key takes time proportional to the key's length at most,
 * whatever the size of the map, and {@link #size} constant time. Keys are not copied.
 *
 * <p><b>Against {@code ConcurrentSkipListMap}.</b> It takes less memory, and is faster on many keys
 * with long shared prefixes. It needs an encoding in place of a comparator, allocates more for each
 * change, and is slower at keys that only rise. Its serial form is its own.
 *
 * <p>Keys and values must not be null, and a key must not change while it is in the map. Returned
 * entries are snapshots, without {@code setValue}.
 *
 * <p>The algorithm follows the lock-free burst trie in Michael Spiegel's dissertation.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public class ConcurrentBurstTrieMap<K, V> extends AbstractMap<K, V>
    implements ConcurrentNavigableMap<K, V>, Cloneable, Serializable {
  private static final long serialVersionUID = 1;

  transient BurstTrie<K, V> trie;

  /**
   * Makes an empty map.
   *
   * @param encoding the bytes, and so the order, of the keys
   * @throws NullPointerException if the encoding is null
   */
  public ConcurrentBurstTrieMap(KeyEncoding<? super K> encoding) {
    trie = new BurstTrie<>(encoding, true);
  }

  /**
   * Makes a map with the entries of another.
   *
   * @param encoding the bytes, and so the order, of the keys
   * @param entries the entries to copy
   * @throws NullPointerException if an argument, a key or a value is null
   */
  @SuppressWarnings("this-escape") // A subclass's put sees these entries, as with the JDK's map.
  public ConcurrentBurstTrieMap(
      KeyEncoding<? super K> encoding, Map<? extends K, ? extends V> entries) {
    this(encoding);
    putAll(entries);
  }

  /**
   * Makes an empty map of strings, in the order of {@link String#compareTo}.
   *
   * @param <V> the type of values
   * @return the map
   */
  public static <V> ConcurrentBurstTrieMap<String, V> forStrings() {
    return new ConcurrentBurstTrieMap<>(KeyEncoding.forStrings());
  }

  /**
   * Makes an empty map of longs, in numerical order.
   *
   * @param <V> the type of values
   * @return the map
   */
  public static <V> ConcurrentBurstTrieMap<Long, V> forLongs() {
    return new ConcurrentBurstTrieMap<>(KeyEncoding.forLongs());
  }

  /**
   * Makes an empty map of integers, in numerical order.
   *
   * @param <V> the type of values
   * @return the map
   */
  public static <V> ConcurrentBurstTrieMap<Integer, V> forIntegers() {
    return new ConcurrentBurstTrieMap<>(KeyEncoding.forIntegers());
  }

  /**
   * Makes an empty map of byte arrays, ordered as unsigned bytes. An array must not change while it
   * is in the map.
   *
   * @param <V> the type of values
   * @return the map
   */
  public static <V> ConcurrentBurstTrieMap<byte[], V> forBytes() {
    return new ConcurrentBurstTrieMap<>(KeyEncoding.forBytes());
  }

  /**
   * Returns a live view of the keys whose bytes start with those of a prefix, the prefix itself
   * included. Like any sub-map, it refuses to store a key outside its range. Under an order that is
   * built of fields, {@link io.github.unlatched.keys.FieldEncoding} says what starts with what.
   *
   * @param prefix the prefix, which must not change while the view is in use
   * @return the view
   * @throws NullPointerException if the prefix is null
   */
  public ConcurrentNavigableMap<K, V> prefixMap(K prefix) {
    return new SubMap<>(link()).group(prefix);
  }

  /**
   * Finds the longest key in the map that a given key starts with, which may be that key itself.
   *
   * @param key the key to match
   * @return a snapshot of that key's entry, or null if there is none
   * @throws NullPointerException if the key is null
   */
  public Map.@Nullable Entry<K, V> longestPrefixEntry(K key) {
    return trie.longestPrefix(key);
  }

  /** Returns the number of entries, in constant time. It is exact when no update is running. */
  @Override
  public int size() {
    return trie.size();
  }

  @Override
  public boolean isEmpty() {
    return trie.isEmpty();
  }

  @Override
  public @Nullable V get(Object key) {
    return trie.get(key);
  }

  @Override
  public @Nullable V getOrDefault(Object key, @Nullable V defaultValue) {
    V value = trie.get(key);
    return value != null ? value : defaultValue;
  }

  @Override
  public boolean containsKey(Object key) {
    return trie.get(key) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    return Traversals.containsValue(link(), value);
  }

  @Override
  public @Nullable V put(K key, V value) {
    return trie.put(key, value);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return trie.putIfAbsent(key, value);
  }

  @Override
  public @Nullable V remove(Object key) {
    return trie.remove(key);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    return trie.remove(key, value);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return trie.replace(key, value);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return trie.replace(key, oldValue, newValue);
  }

  /** Threads that race on an absent key may each run the function; one result is kept. */
  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    return trie.computeIfAbsent(key, function);
  }

  /** Atomic. The function runs again if another update changes this key meanwhile. */
  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    return trie.computeIfPresent(key, function);
  }

  /** Atomic. The function runs again if another update changes this key meanwhile. */
  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return trie.compute(key, function);
  }

  /** Atomic. The function runs again if another update changes this key meanwhile. */
  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return trie.merge(key, value, function);
  }

  @Override
  public void clear() {
    trie.clear(Range.ALL);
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
  public Comparator<? super K> comparator() {
    return trie.comparator();
  }

  @Override
  public K firstKey() {
    return trie.keyAtEnd(1);
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry() {
    return trie.entryAtEnd(1);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return trie.pollEnd(1);
  }

  @Override
  public K lastKey() {
    return trie.keyAtEnd(-1);
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry() {
    return trie.entryAtEnd(-1);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return trie.pollEnd(-1);
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return trie.nearestKey(key, false, -1);
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return trie.nearestEntry(key, false, -1);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return trie.nearestKey(key, true, -1);
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return trie.nearestEntry(key, true, -1);
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return trie.nearestKey(key, true, 1);
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return trie.nearestEntry(key, true, 1);
  }

  @Override
  public @Nullable K higherKey(K key) {
    return trie.nearestKey(key, false, 1);
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return trie.nearestEntry(key, false, 1);
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(
      K fromKey, boolean fromInclusive, K toKey, boolean toInclusive) {
    return view().subMap(fromKey, fromInclusive, toKey, toInclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K fromKey, K toKey) {
    return subMap(fromKey, true, toKey, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K toKey, boolean inclusive) {
    return view().headMap(toKey, inclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K toKey) {
    return headMap(toKey, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K fromKey, boolean inclusive) {
    return view().tailMap(fromKey, inclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K fromKey) {
    return tailMap(fromKey, true);
  }

  @Override
  public ConcurrentNavigableMap<K, V> descendingMap() {
    return view().descendingMap();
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
   * Returns a shallow copy of the same class. Like an iterator, it may or may not reflect updates
   * that run meanwhile.
   */
  @Override
  @SuppressWarnings("unchecked") // Object.clone keeps the class.
  public ConcurrentBurstTrieMap<K, V> clone() {
    try {
      ConcurrentBurstTrieMap<K, V> copy = (ConcurrentBurstTrieMap<K, V>) super.clone();
      copy.trie = trie.emptyCopy();
      copy.trie.load(this);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private Owner<K, V> link() {
    return new Link<>(this);
  }

  private SubMap<K, V> view() {
    return new SubMap<>(link());
  }

  /**
   * Writes the map.
   *
   * @param out the stream
   * @throws IOException if the stream fails
   * @serialData the format version as an {@code int}, the encoding, each key and its value in
   *     order, and null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    OrderedForm.write(out, trie, true);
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
    trie = BurstTrie.inOrder(OrderedForm.<K>readOrder(source), true);
    OrderedForm.readEntries(source, trie, null);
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

    private final @Nullable ConcurrentBurstTrieMap<K, V> map;

    Link(ConcurrentBurstTrieMap<K, V> map) {
      this.map = map;
    }

    @Override
    public @Nullable OrderedStore<K, V> storeOrNull() {
      return map == null ? null : map.trie;
    }

    @Override
    public @Nullable ConcurrentNavigableMap<K, V> subclass() {
      return map == null || map.getClass() == ConcurrentBurstTrieMap.class ? null : map;
    }

    @Override
    public Probe probeAfter(Object prefix) {
      return new PrefixEnd(prefix);
    }
  }
}
