package io.github.unlatched.internal.snapshots;

import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A snapshot of a map, or a range of one. It refuses even a write that would change nothing. */
public class ReadOnlyMap<K, V> extends AbstractMap<K, V> implements NavigableMap<K, V> {
  private final SnapshotStore<K, V> store;
  private final NavigableMap<K, V> view;

  /** Makes a view of a whole snapshot. */
  protected ReadOnlyMap(SnapshotStore<K, V> store) {
    this(store, store.view());
  }

  private ReadOnlyMap(SnapshotStore<K, V> store, NavigableMap<K, V> view) {
    this.store = store;
    this.view = view;
  }

  @Override
  public NavigableSet<K> keySet() {
    return navigableKeySet();
  }

  @Override
  public int size() {
    return open().size();
  }

  @Override
  public boolean isEmpty() {
    return open().isEmpty();
  }

  @Override
  public @Nullable V get(Object key) {
    return open().get(key);
  }

  @Override
  public boolean containsKey(Object key) {
    return open().containsKey(key);
  }

  @Override
  public boolean containsValue(Object value) {
    return open().containsValue(value);
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    open().forEach(action);
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return open().comparator();
  }

  @Override
  public K firstKey() {
    return open().firstKey();
  }

  @Override
  public K lastKey() {
    return open().lastKey();
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry() {
    return open().firstEntry();
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry() {
    return open().lastEntry();
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return open().lowerEntry(key);
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return open().lowerKey(key);
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return open().floorEntry(key);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return open().floorKey(key);
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return open().ceilingEntry(key);
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return open().ceilingKey(key);
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return open().higherEntry(key);
  }

  @Override
  public @Nullable K higherKey(K key) {
    return open().higherKey(key);
  }

  @Override
  public NavigableMap<K, V> subMap(K fromKey, boolean fromInclusive, K toKey, boolean toInclusive) {
    return new ReadOnlyMap<>(store, open().subMap(fromKey, fromInclusive, toKey, toInclusive));
  }

  @Override
  public NavigableMap<K, V> headMap(K toKey, boolean inclusive) {
    return new ReadOnlyMap<>(store, open().headMap(toKey, inclusive));
  }

  @Override
  public NavigableMap<K, V> tailMap(K fromKey, boolean inclusive) {
    return new ReadOnlyMap<>(store, open().tailMap(fromKey, inclusive));
  }

  @Override
  public NavigableMap<K, V> descendingMap() {
    return new ReadOnlyMap<>(store, open().descendingMap());
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return new ReadOnlySet<>(store, open().navigableKeySet());
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return new ReadOnlySet<>(store, open().descendingKeySet());
  }

  @Override
  public Collection<V> values() {
    return Collections.unmodifiableCollection(open().values());
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return Collections.unmodifiableSet(open().entrySet());
  }

  @Override
  public @Nullable V put(K key, V value) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public @Nullable V remove(Object key) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public boolean remove(Object key, Object value) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public @Nullable V replace(K key, V value) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends V> function) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public @Nullable V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public @Nullable V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    throw SnapshotStore.readOnly();
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    throw SnapshotStore.readOnly();
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    throw SnapshotStore.readOnly();
  }

  @Override
  public void clear() {
    throw SnapshotStore.readOnly();
  }

  @Override
  public NavigableMap<K, V> subMap(K fromKey, K toKey) {
    return subMap(fromKey, true, toKey, false);
  }

  @Override
  public NavigableMap<K, V> headMap(K toKey) {
    return headMap(toKey, false);
  }

  @Override
  public NavigableMap<K, V> tailMap(K fromKey) {
    return tailMap(fromKey, true);
  }

  private NavigableMap<K, V> open() {
    store.checkOpen();
    return view;
  }
}
