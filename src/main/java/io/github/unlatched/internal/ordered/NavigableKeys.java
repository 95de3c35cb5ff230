package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.views.Projection;
import io.github.unlatched.internal.views.SetView;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/** The keys of an ordered map, as both a map's key set and a set's range show them. */
public abstract class NavigableKeys<K, V> extends SetView<K, V, K> implements NavigableSet<K> {
  @Override
  protected abstract ConcurrentNavigableMap<K, V> map();

  @Override
  protected abstract Sequence<K, V> source();

  @Override
  public final Iterator<K> iterator() {
    return new RunIterator.OfKeys<>(source());
  }

  /** Returns a view like this one over another range. */
  protected abstract NavigableSet<K> over(ConcurrentNavigableMap<K, V> range);

  @Override
  protected final Projection<K, V, K> projection() {
    return Projection.keys();
  }

  @Override
  public final boolean contains(Object key) {
    return map().containsKey(key);
  }

  @Override
  public final boolean remove(Object key) {
    return map().remove(key) != null;
  }

  @Override
  public final @Nullable Comparator<? super K> comparator() {
    return map().comparator();
  }

  @Override
  public final K first() {
    return map().firstKey();
  }

  @Override
  public final K last() {
    return map().lastKey();
  }

  @Override
  public final @Nullable K lower(K key) {
    return map().lowerKey(key);
  }

  @Override
  public final @Nullable K floor(K key) {
    return map().floorKey(key);
  }

  @Override
  public final @Nullable K ceiling(K key) {
    return map().ceilingKey(key);
  }

  @Override
  public final @Nullable K higher(K key) {
    return map().higherKey(key);
  }

  @Override
  public final @Nullable K pollFirst() {
    return keyOf(map().pollFirstEntry());
  }

  @Override
  public final @Nullable K pollLast() {
    return keyOf(map().pollLastEntry());
  }

  @Override
  public final Iterator<K> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public final NavigableSet<K> descendingSet() {
    return over(map().descendingMap());
  }

  @Override
  public final NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return over(map().subMap(from, fromInclusive, to, toInclusive));
  }

  @Override
  public final NavigableSet<K> subSet(K from, K to) {
    return subSet(from, true, to, false);
  }

  @Override
  public final NavigableSet<K> headSet(K to, boolean inclusive) {
    return over(map().headMap(to, inclusive));
  }

  @Override
  public final NavigableSet<K> headSet(K to) {
    return headSet(to, false);
  }

  @Override
  public final NavigableSet<K> tailSet(K from, boolean inclusive) {
    return over(map().tailMap(from, inclusive));
  }

  @Override
  public final NavigableSet<K> tailSet(K from) {
    return tailSet(from, true);
  }

  private @Nullable K keyOf(Map.@Nullable Entry<K, V> entry) {
    return entry == null ? null : entry.getKey();
  }
}
