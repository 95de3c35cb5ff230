package io.github.unlatched.internal;

import static io.github.unlatched.internal.store.Store.checkFunction;
import static io.github.unlatched.internal.store.Store.checkKey;
import static io.github.unlatched.internal.store.Store.checkValue;
import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.ordered.KeySet;
import io.github.unlatched.internal.ordered.OrderedEntries;
import io.github.unlatched.internal.ordered.OrderedForm;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.OrderedValues;
import io.github.unlatched.internal.ordered.Owner;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.ordered.RangeSpliterator;
import io.github.unlatched.internal.ordered.RunCursor;
import io.github.unlatched.internal.ordered.Sequence;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.serial.Source;
import io.github.unlatched.internal.serial.Validations;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.views.Projection;
import io.github.unlatched.internal.views.Traversals;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A range of an ordered store, in either direction, as a map. The name of this class is serial
 * form.
 *
 * <p>The JDK's range passes its single-key calls to the map, and builds its functions' updates from
 * those. Only a subclass can tell, so any other map's range goes straight to the store.
 *
 * <p>The agent extends this, for ranges that are written to a stream as the JDK's.
 */
public class SubMap<K, V> extends AbstractMap<K, V>
    implements ConcurrentNavigableMap<K, V>, Sequence<K, V>, Serializable {
  private static final long serialVersionUID = 1;

  private transient Owner<K, V> owner;
  private transient OrderedStore<K, V> store;
  private transient @Nullable ConcurrentNavigableMap<K, V> subclass;
  private transient Range range;
  private transient boolean descending;

  /** Makes an ascending view of a whole collection. */
  public SubMap(Owner<K, V> owner) {
    this(owner, Range.ALL, false);
  }

  protected SubMap(Owner<K, V> owner, Range range, boolean descending) {
    this.owner = owner;
    this.store = owner.store();
    this.subclass = owner.subclass();
    this.range = range;
    this.descending = descending;
  }

  /**
   * Returns an ascending view of a part, without one of the whole to narrow. A comparison after the
   * allocation would cost each field a collector's barrier, and make this too large to inline.
   */
  public static <K, V> SubMap<K, V> of(Owner<K, V> owner, Range part) {
    Range range = Range.ALL.narrow(owner.store().comparator(), part);
    return new SubMap<>(owner, range, false);
  }

  /** Returns the part of this view from a key up to the {@link Owner#probeAfter probe} for it. */
  public SubMap<K, V> group(K key) {
    return narrow(new Range(checkKey(key), true, requireNonNull(owner.probeAfter(key)), false));
  }

  public boolean isDescending() {
    return descending;
  }

  public Range range() {
    return range;
  }

  @Override
  public OrderedStore<K, V> store() {
    return store;
  }

  @Override
  public @Nullable Map<K, V> subclass() {
    return subclass;
  }

  @Override
  public RunCursor<K, V> cursor() {
    return store.cursor(range, descending);
  }

  @Override
  public <T> Spliterator<T> spliterator(Projection<K, V, T> projection) {
    // Only a stream of keys asks the JDK's map for its order.
    Comparator<? super K> order = projection.isKeys() ? comparator() : directed(store.comparator());
    return new RangeSpliterator<>(store, range, descending, projection, order);
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return directed(subclass == null ? store.comparator() : subclass.comparator());
  }

  @Override
  public int size() {
    return range.isAll() ? store.size() : (int) Math.min(store.count(range), Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    return !store.peek(range, false).hasEntry();
  }

  @Override
  public void clear() {
    if (subclass == null) {
      store.clear(range);
    } else {
      Map<K, V> map = subclass;
      store.cursor(range, false).forEachRemaining((key, value) -> map.remove(key));
    }
  }

  @Override
  public boolean containsKey(Object key) {
    return covers(key) && (subclass == null ? store.get(key) != null : subclass.containsKey(key));
  }

  @Override
  public boolean containsValue(Object value) {
    return Traversals.containsValue(this, value);
  }

  @Override
  public @Nullable V get(Object key) {
    if (!covers(key)) {
      return null;
    }
    return subclass == null ? store.get(key) : subclass.get(key);
  }

  @Override
  public @Nullable V put(K key, V value) {
    checkCovered(key);
    return subclass == null ? store.put(key, value) : subclass.put(key, value);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    checkCovered(key);
    return subclass == null ? store.putIfAbsent(key, value) : subclass.putIfAbsent(key, value);
  }

  @Override
  public @Nullable V remove(Object key) {
    if (!covers(key)) {
      return null;
    }
    return subclass == null ? store.remove(key) : subclass.remove(key);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    return covers(key)
        && (subclass == null ? store.remove(key, value) : subclass.remove(key, value));
  }

  @Override
  public @Nullable V replace(K key, V value) {
    checkCovered(key);
    return subclass == null ? store.replace(key, value) : subclass.replace(key, value);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    checkCovered(key);
    return subclass == null
        ? store.replace(key, oldValue, newValue)
        : subclass.replace(key, oldValue, newValue);
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    checkFunction(function);
    if (subclass != null) {
      return ConcurrentNavigableMap.super.computeIfAbsent(key, function);
    }
    return covers(key) ? store.computeIfAbsent(key, function) : refuse(function.apply(key));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    checkFunction(function);
    if (subclass != null) {
      return ConcurrentNavigableMap.super.computeIfPresent(key, function);
    }
    return covers(key) ? store.computeIfPresent(key, function) : null;
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    checkFunction(function);
    if (subclass != null) {
      return ConcurrentNavigableMap.super.compute(key, function);
    }
    return covers(key) ? store.compute(key, function) : refuse(function.apply(key, null));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    checkValue(value);
    checkFunction(function);
    if (subclass != null) {
      return ConcurrentNavigableMap.super.merge(key, value, function);
    }
    return store.merge(checkCovered(key), value, function);
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    Traversals.forEach(this, action);
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    if (subclass == null) {
      Traversals.replaceAll(this, function);
    } else {
      ConcurrentNavigableMap.super.replaceAll(function);
    }
  }

  @Override
  public K firstKey() {
    return store.peek(range, descending).key();
  }

  @Override
  public K lastKey() {
    return store.peek(range, !descending).key();
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return store.peek(range, descending).entryOrNull();
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return store.peek(range, !descending).entryOrNull();
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return store.poll(range, descending);
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return store.poll(range, !descending);
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return nearest(key, false, !descending).entryOrNull();
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return nearest(key, false, !descending).keyOrNull();
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return nearest(key, true, !descending).entryOrNull();
  }

  @Override
  public @Nullable K floorKey(K key) {
    return nearest(key, true, !descending).keyOrNull();
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return nearest(key, true, descending).entryOrNull();
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return nearest(key, true, descending).keyOrNull();
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return nearest(key, false, descending).entryOrNull();
  }

  @Override
  public @Nullable K higherKey(K key) {
    return nearest(key, false, descending).keyOrNull();
  }

  @Override
  public SubMap<K, V> subMap(K fromKey, boolean fromInclusive, K toKey, boolean toInclusive) {
    checkKey(fromKey);
    checkKey(toKey);
    return narrow(
        descending
            ? new Range(toKey, toInclusive, fromKey, fromInclusive)
            : new Range(fromKey, fromInclusive, toKey, toInclusive));
  }

  @Override
  public SubMap<K, V> subMap(K fromKey, K toKey) {
    return subMap(fromKey, true, toKey, false);
  }

  @Override
  public SubMap<K, V> headMap(K toKey, boolean inclusive) {
    checkKey(toKey);
    return narrow(descending ? Range.ALL.from(toKey, inclusive) : Range.ALL.to(toKey, inclusive));
  }

  @Override
  public SubMap<K, V> headMap(K toKey) {
    return headMap(toKey, false);
  }

  @Override
  public SubMap<K, V> tailMap(K fromKey, boolean inclusive) {
    checkKey(fromKey);
    return narrow(
        descending ? Range.ALL.to(fromKey, inclusive) : Range.ALL.from(fromKey, inclusive));
  }

  @Override
  public SubMap<K, V> tailMap(K fromKey) {
    return tailMap(fromKey, true);
  }

  @Override
  public SubMap<K, V> descendingMap() {
    return derive(range, !descending);
  }

  @Override
  public NavigableSet<K> keySet() {
    return new KeySet<>(this, this);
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
    return new OrderedValues<>(this, this);
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new OrderedEntries<>(this, this);
  }

  private @Nullable Comparator<? super K> directed(@Nullable Comparator<? super K> order) {
    return descending ? Collections.reverseOrder(order) : order;
  }

  private SubMap<K, V> narrow(Range part) {
    return derive(range.narrow(store.comparator(), part), descending);
  }

  protected SubMap<K, V> derive(Range newRange, boolean isDescending) {
    return new SubMap<>(owner, newRange, isDescending);
  }

  private Cursor<K, V> nearest(K key, boolean inclusive, boolean below) {
    checkKey(key);
    Comparator<? super K> order = store.comparator();
    if (below) {
      return store.peek(range.isAbove(order, key) ? range : range.to(key, inclusive), true);
    }
    return store.peek(range.isBelow(order, key) ? range : range.from(key, inclusive), false);
  }

  private boolean covers(Object key) {
    return range.contains(store.comparator(), checkKey(key));
  }

  private K checkCovered(K key) {
    if (!covers(key)) {
      throw outOfRange();
    }
    return key;
  }

  /** A key outside the range counts as absent, and it is only storing it that fails. */
  private @Nullable V refuse(@Nullable V value) {
    if (value != null) {
      throw outOfRange();
    }
    return null;
  }

  private static IllegalArgumentException outOfRange() {
    return new IllegalArgumentException("key is outside the view's range");
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeVersion(out);
    out.writeBoolean(descending);
    OrderedForm.writeRange(out, range);
    out.writeObject(owner);
  }

  @SuppressWarnings("unchecked") // A stream cannot vouch for type arguments.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    SerialForm.readVersion(in);
    descending = in.readBoolean();
    Source source = new Source(in);
    OrderedForm.Bounds bounds = new OrderedForm.Bounds(source);
    owner = source.read(Owner.class, "collection");
    range = bounds.rangeOf(owner);
    OrderedStore<K, V> early = owner.storeOrNull();
    if (early != null) {
      store = early;
      subclass = owner.subclass();
    }
    // In a cycle the collection, or a bound, may be complete only when the whole graph is.
    Validations.addView(in, this::validate);
  }

  private void readObjectNoData() throws ObjectStreamException {
    throw SerialForm.noData();
  }

  private void validate(Validations.Pass pass) throws InvalidObjectException {
    attach();
    try {
      checkBounds();
    } catch (InvalidObjectException e) {
      // A callback may yet finish a bound, but cannot change its class.
      if (pass != Validations.Pass.FIRST || e.getCause() instanceof ClassCastException) {
        throw e;
      }
    }
  }

  private void attach() throws InvalidObjectException {
    OrderedStore<K, V> found = owner.storeOrNull();
    if (found == null) {
      throw new InvalidObjectException("the view has no collection");
    }
    store = found;
    subclass = owner.subclass();
  }

  /** A search from each end compares its bound with the keys. */
  private void checkBounds() throws InvalidObjectException {
    OrderedForm.checkRange(store.comparator(), range);
    try {
      store.peek(range, false);
      store.peek(range, true);
    } catch (RuntimeException e) {
      throw SerialForm.unordered(e);
    }
  }
}
