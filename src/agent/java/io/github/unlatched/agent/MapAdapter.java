package io.github.unlatched.agent;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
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

  private final transient ConcurrentSkipTreeMap<K, V> tree;

  // A program may lock or compare these views, which the JDK's map makes once, and as racily.
  private transient NavigableSet<K> keys;
  private transient Collection<V> values;
  private transient Set<Map.Entry<K, V>> entries;

  public MapAdapter() {
    this((Comparator<K>) null);
  }

  public MapAdapter(Comparator<? super K> order) {
    this(order, new ConcurrentSkipTreeMap<>(Orders.forTree(order)));
  }

  public MapAdapter(Map<? extends K, ? extends V> entries) {
    this();
    tree.putAll(entries);
  }

  public MapAdapter(SortedMap<K, ? extends V> entries) {
    this(entries.comparator(), copyOf(entries));
  }

  private MapAdapter(Comparator<? super K> order, ConcurrentSkipTreeMap<K, V> tree) {
    super(order);
    this.tree = tree;
  }

  private static <K, V> ConcurrentSkipTreeMap<K, V> copyOf(SortedMap<K, ? extends V> entries) {
    if (!Orders.areLearned()) {
      return new ConcurrentSkipTreeMap<>(entries);
    }
    ConcurrentSkipTreeMap<K, V> copy =
        new ConcurrentSkipTreeMap<>(Orders.forTree(entries.comparator()));
    copy.putAll(entries);
    return copy;
  }

  @Override
  SubMap<K, V> whole() {
    return (SubMap<K, V>) tree.descendingMap().descendingMap();
  }

  @Override
  public Comparator<? super K> comparator() {
    return super.comparator();
  }

  @Override
  public ConcurrentSkipListMap<K, V> clone() {
    return new MapAdapter<>(comparator(), tree.clone());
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
    tree.clear();
  }

  @Override
  public boolean containsKey(Object key) {
    return tree.containsKey(key);
  }

  @Override
  public boolean containsValue(Object value) {
    return tree.containsValue(value);
  }

  @Override
  public V get(Object key) {
    return tree.get(key);
  }

  @Override
  public V getOrDefault(Object key, V fallback) {
    return tree.getOrDefault(key, fallback);
  }

  @Override
  public V put(K key, V value) {
    return tree.put(key, value);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    tree.putAll(entries);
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
    tree.forEach(action);
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    tree.replaceAll(function);
  }

  @Override
  public K firstKey() {
    return tree.firstKey();
  }

  @Override
  public K lastKey() {
    return tree.lastKey();
  }

  @Override
  public Map.Entry<K, V> firstEntry() {
    return tree.firstEntry();
  }

  @Override
  public Map.Entry<K, V> lastEntry() {
    return tree.lastEntry();
  }

  @Override
  public Map.Entry<K, V> pollFirstEntry() {
    return tree.pollFirstEntry();
  }

  @Override
  public Map.Entry<K, V> pollLastEntry() {
    return tree.pollLastEntry();
  }

  @Override
  public Map.Entry<K, V> lowerEntry(K key) {
    return tree.lowerEntry(key);
  }

  @Override
  public K lowerKey(K key) {
    return tree.lowerKey(key);
  }

  @Override
  public Map.Entry<K, V> floorEntry(K key) {
    return tree.floorEntry(key);
  }

  @Override
  public K floorKey(K key) {
    return tree.floorKey(key);
  }

  @Override
  public Map.Entry<K, V> ceilingEntry(K key) {
    return tree.ceilingEntry(key);
  }

  @Override
  public K ceilingKey(K key) {
    return tree.ceilingKey(key);
  }

  @Override
  public Map.Entry<K, V> higherEntry(K key) {
    return tree.higherEntry(key);
  }

  @Override
  public K higherKey(K key) {
    return tree.higherKey(key);
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K from, boolean hasFrom, K to, boolean hasTo) {
    return new RangeAdapter<>(this, tree.subMap(from, hasFrom, to, hasTo));
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K from, K to) {
    return new RangeAdapter<>(this, tree.subMap(from, to));
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to, boolean hasTo) {
    return new RangeAdapter<>(this, tree.headMap(to, hasTo));
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to) {
    return new RangeAdapter<>(this, tree.headMap(to));
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from, boolean hasFrom) {
    return new RangeAdapter<>(this, tree.tailMap(from, hasFrom));
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from) {
    return new RangeAdapter<>(this, tree.tailMap(from));
  }

  @Override
  public ConcurrentNavigableMap<K, V> descendingMap() {
    return new RangeAdapter<>(this, tree.descendingMap());
  }

  @Override
  public NavigableSet<K> keySet() {
    NavigableSet<K> view = keys;
    if (view == null) {
      view = Orders.areLearned() ? new RangeAdapter<>(this, whole()).keySet() : tree.keySet();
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
      view = tree.values();
      values = view;
    }
    return view;
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    Set<Map.Entry<K, V>> view = entries;
    if (view == null) {
      view = tree.entrySet();
      entries = view;
    }
    return view;
  }

  @Override
  public boolean equals(Object other) {
    return other == this || tree.equals(other);
  }

  @Override
  public int hashCode() {
    return tree.hashCode();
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
