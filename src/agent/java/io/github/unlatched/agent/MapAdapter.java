package io.github.unlatched.agent;

import io.github.unlatched.internal.ordered.KeySet;
import io.github.unlatched.internal.ordered.OrderedEntries;
import io.github.unlatched.internal.ordered.OrderedEquality;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.OrderedValues;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Store;
import io.github.unlatched.internal.tree.SkipTree;
import io.github.unlatched.internal.views.Traversals;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A {@link ConcurrentSkipListMap} by its type, and a skip tree in all that it does.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public final class MapAdapter<K, V> extends StandIn<K, V> {
  private static final long serialVersionUID = 1;

  /**
   * Not the library's map, which would be one more load in each call, and a second view in each
   * range.
   */
  private final transient SkipTree<K, V> tree;

  // A program may lock or compare these views, which the JDK's map makes once, and as racily.
  private transient NavigableSet<K> keys;
  private transient Collection<V> values;
  private transient Set<Map.Entry<K, V>> entries;

  public MapAdapter() {
    this((Comparator<K>) null);
  }

  public MapAdapter(Comparator<? super K> order) {
    super(order);
    tree = new SkipTree<>(Orders.forTree(order), true);
  }

  public MapAdapter(Map<? extends K, ? extends V> entries) {
    this();
    putAll(entries);
  }

  public MapAdapter(SortedMap<K, ? extends V> entries) {
    this(entries.comparator());
    tree.load(entries);
  }

  @Override
  OrderedStore<K, V> store() {
    return tree;
  }

  private ConcurrentNavigableMap<K, V> part(Range range) {
    return new RangeAdapter<>(this, Range.ALL.narrow(tree.comparator(), range), false);
  }

  @Override
  public Comparator<? super K> comparator() {
    return super.comparator();
  }

  @Override
  public ConcurrentSkipListMap<K, V> clone() {
    return new MapAdapter<>(this);
  }

  @Override
  public int size() {
    return tree.size();
  }

  @Override
  public boolean isEmpty() {
    return tree.isEmpty();
  }

  @Override
  public void clear() {
    tree.clear(Range.ALL);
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
  public V get(Object key) {
    return tree.get(key);
  }

  @Override
  public V getOrDefault(Object key, V fallback) {
    V value = tree.get(key);
    return value != null ? value : fallback;
  }

  @Override
  public V put(K key, V value) {
    return tree.put(key, value);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    entries.entrySet().forEach(entry -> tree.put(entry.getKey(), entry.getValue()));
  }

  @Override
  public V putIfAbsent(K key, V value) {
    return tree.putIfAbsent(key, value);
  }

  @Override
  public V remove(Object key) {
    return tree.remove(key);
  }

  @Override
  public boolean remove(Object key, Object value) {
    return tree.remove(key, value);
  }

  @Override
  public V replace(K key, V value) {
    return tree.replace(key, value);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return tree.replace(key, oldValue, newValue);
  }

  @Override
  public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    return tree.computeIfAbsent(key, function);
  }

  @Override
  public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    return tree.computeIfPresent(key, function);
  }

  @Override
  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    return tree.compute(key, function);
  }

  @Override
  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    return tree.merge(key, value, function);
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
  public K firstKey() {
    return Cursor.present(tree.firstKey());
  }

  @Override
  public K lastKey() {
    return Cursor.present(OrderedStore.keyOrNull(lastEntry()));
  }

  @Override
  public Map.Entry<K, V> firstEntry() {
    return tree.entryAtEnd(1);
  }

  @Override
  public Map.Entry<K, V> lastEntry() {
    return tree.entryAtEnd(-1);
  }

  @Override
  public Map.Entry<K, V> pollFirstEntry() {
    return tree.pollEnd(1, null);
  }

  @Override
  public Map.Entry<K, V> pollLastEntry() {
    return tree.pollEnd(-1, null);
  }

  @Override
  public Map.Entry<K, V> lowerEntry(K key) {
    return tree.nearestEntry(key, false, -1);
  }

  @Override
  public K lowerKey(K key) {
    return tree.nearestKey(key, false, -1);
  }

  @Override
  public Map.Entry<K, V> floorEntry(K key) {
    return tree.nearestEntry(key, true, -1);
  }

  @Override
  public K floorKey(K key) {
    return tree.nearestKey(key, true, -1);
  }

  @Override
  public Map.Entry<K, V> ceilingEntry(K key) {
    return tree.nearestEntry(key, true, 1);
  }

  @Override
  public K ceilingKey(K key) {
    return tree.nearestKey(key, true, 1);
  }

  @Override
  public Map.Entry<K, V> higherEntry(K key) {
    return tree.nearestEntry(key, false, 1);
  }

  @Override
  public K higherKey(K key) {
    return tree.nearestKey(key, false, 1);
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K from, boolean hasFrom, K to, boolean hasTo) {
    return part(new Range(Store.checkKey(from), hasFrom, Store.checkKey(to), hasTo));
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to, boolean hasTo) {
    return part(Range.ALL.to(Store.checkKey(to), hasTo));
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from, boolean hasFrom) {
    return part(Range.ALL.from(Store.checkKey(from), hasFrom));
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  @Override
  public ConcurrentNavigableMap<K, V> descendingMap() {
    return new RangeAdapter<>(this, Range.ALL, true);
  }

  @Override
  public NavigableSet<K> keySet() {
    NavigableSet<K> view = keys;
    if (view == null) {
      view = new KeySet<>(this, link());
      keys = view;
    }
    return view;
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return keySet();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().keySet();
  }

  @Override
  public Collection<V> values() {
    Collection<V> view = values;
    if (view == null) {
      view = new OrderedValues<>(this, link());
      values = view;
    }
    return view;
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    Set<Map.Entry<K, V>> view = entries;
    if (view == null) {
      view = new OrderedEntries<>(this, link());
      entries = view;
    }
    return view;
  }

  @Override
  public boolean equals(Object other) {
    return other == this || OrderedEquality.ofMaps(this, link(), other);
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }

  /** The inherited one goes through the entries, and knows a map that holds itself. */
  @Override
  public String toString() {
    return super.toString();
  }

  // Java 21 added these.

  public V putFirst(K key, V value) {
    throw new UnsupportedOperationException("a sorted map chooses a key's place");
  }

  public V putLast(K key, V value) {
    return putFirst(key, value);
  }

  public NavigableMap<K, V> reversed() {
    return descendingMap();
  }
}
