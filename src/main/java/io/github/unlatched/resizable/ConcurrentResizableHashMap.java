package io.github.unlatched.resizable;

import io.github.unlatched.internal.HashedEntries;
import io.github.unlatched.internal.HashedKeys;
import io.github.unlatched.internal.HashedOwner;
import io.github.unlatched.internal.HashedValues;
import io.github.unlatched.internal.hashed.HashedArrivals;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.hashed.Sizing;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.views.Enumerator;
import io.github.unlatched.internal.views.Equality;
import io.github.unlatched.internal.views.Traversals;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A non-blocking hash map that grows and shrinks a few buckets at a time, so that no call pays for
 * a whole resize and memory comes back as it drains.
 *
 * <p><b>Two functions given to {@code compute} or {@code merge} can run at once for one key, and
 * each can run more than once</b>, which in {@code ConcurrentHashMap} they cannot: no lock is held,
 * and a function runs again if its key changes meanwhile. So it must not change the value that it
 * is given, such as a set: make each pair a key instead. To load a value once, store a future with
 * {@code putIfAbsent}. A function may use the map.
 *
 * <pre>{@code
 * ConcurrentMap<String, Long> hits = new ConcurrentResizableHashMap<>();
 * hits.merge("/shop", 1L, Long::sum);
 * }</pre>
 *
 * <p><b>Concurrency.</b> Single-key operations are linearizable and lock-free. In a map from {@link
 * #waitFree}, those that take no function also finish in a bounded number of steps.
 *
 * <p><b>Costs.</b> An operation on one key takes expected constant time; a write copies an entry or
 * two, or in a map from {@link #compact} several. Keys of equal hash code take logarithmic time if
 * their class {@code C} itself declares {@code Comparable<C>}.
 *
 * <p><b>Against {@code ConcurrentHashMap}.</b> No writer waits for another, and the table shrinks.
 * It is a little slower at most uses. It has no parallel bulk methods, and its serial form is its
 * own.
 *
 * <p>Keys and values must not be null. Iterators and spliterators are weakly consistent, and bulk
 * operations are not atomic.
 *
 * <p>The algorithm follows <cite>Dynamic-Sized Nonblocking Hash Tables</cite>, by Yujie Liu,
 * Kunlong Zhang and Michael Spear.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public class ConcurrentResizableHashMap<K, V> extends AbstractMap<K, V>
    implements ConcurrentMap<K, V>, Serializable {
  private static final long serialVersionUID = 1;

  transient ResizableStore<K, V> store;

  /** Makes an empty lock-free map. */
  public ConcurrentResizableHashMap() {
    this(0);
  }

  /**
   * Makes an empty lock-free map, which need not grow before it has a given size.
   *
   * @param expectedSize the number of entries to make room for
   * @throws IllegalArgumentException if the size is negative
   */
  public ConcurrentResizableHashMap(int expectedSize) {
    store = ResizableStore.create(Buckets.LISTS, expectedSize, false);
  }

  /**
   * Makes an empty map, from the arguments that {@code ConcurrentHashMap} takes.
   *
   * @param expectedSize the number of entries to make room for
   * @param loadFactor checked, and otherwise ignored
   * @throws IllegalArgumentException if the size is negative, or the load factor is not positive
   */
  public ConcurrentResizableHashMap(int expectedSize, float loadFactor) {
    this(expectedSize, loadFactor, 1);
  }

  /**
   * Makes an empty map, from the arguments that {@code ConcurrentHashMap} takes.
   *
   * @param expectedSize the number of entries to make room for
   * @param loadFactor checked, and otherwise ignored
   * @param concurrencyLevel checked, and otherwise ignored
   * @throws IllegalArgumentException if the size is negative, or another argument is not positive
   */
  public ConcurrentResizableHashMap(int expectedSize, float loadFactor, int concurrencyLevel) {
    this(Sizing.check(expectedSize, loadFactor, concurrencyLevel));
  }

  /**
   * Makes a map with the entries of another.
   *
   * @param entries the entries
   * @throws NullPointerException if the map, or a key or value in it, is null
   */
  @SuppressWarnings("this-escape") // A subclass's putAll sees them, as with the JDK's map.
  public ConcurrentResizableHashMap(Map<? extends K, ? extends V> entries) {
    this(entries.size());
    putAll(entries);
  }

  private ConcurrentResizableHashMap(ResizableStore<K, V> store) {
    this.store = store;
  }

  /**
   * Makes an empty map in which a call that keeps losing to others is finished by them.
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   * @return the map
   */
  public static <K, V> ConcurrentResizableHashMap<K, V> waitFree() {
    return new ConcurrentResizableHashMap<>(ResizableStore.<K, V>create(Buckets.LISTS, 0, true));
  }

  /**
   * Makes an empty lock-free map whose buckets are arrays. It needs about half the memory, and is
   * slower, most of all at writes, since each copies a bucket of several entries.
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   * @return the map
   */
  public static <K, V> ConcurrentResizableHashMap<K, V> compact() {
    return new ConcurrentResizableHashMap<>(ResizableStore.<K, V>create(Buckets.ARRAYS, 0, false));
  }

  /**
   * Makes an empty set with the properties of this map.
   *
   * @param <K> the type of elements
   * @return the set
   */
  public static <K> Set<K> newKeySet() {
    return new ConcurrentResizableHashSet<>();
  }

  /**
   * Makes an empty set with the properties of a map of a given size.
   *
   * @param <K> the type of elements
   * @param expectedSize the number of elements expected
   * @return the set
   * @throws IllegalArgumentException if the size is negative
   */
  public static <K> Set<K> newKeySet(int expectedSize) {
    return new ConcurrentResizableHashSet<>(expectedSize);
  }

  /**
   * Returns the number of entries, which may exceed the range of {@link #size}.
   *
   * @return the count, exact when no update is running
   */
  public long mappingCount() {
    return store.mappingCount();
  }

  /** Returns the number of entries, in constant time. It is exact when no update is running. */
  @Override
  public int size() {
    return store.size();
  }

  @Override
  public boolean isEmpty() {
    return store.isEmpty();
  }

  @Override
  public @Nullable V get(Object key) {
    return store.get(key);
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    return store.containsValue(value);
  }

  @Override
  public @Nullable V put(K key, V value) {
    return store.put(key, value);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return store.putIfAbsent(key, value);
  }

  @Override
  public @Nullable V remove(Object key) {
    return store.remove(key);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    return store.remove(key, value);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return store.replace(key, value);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return store.replace(key, oldValue, newValue);
  }

  /**
   * Lock-free. Threads that race on an absent key may each run the function; one result is kept.
   */
  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    return store.computeIfAbsent(key, function);
  }

  /** Atomic and lock-free. The function runs again if this key changes meanwhile. */
  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    return store.computeIfPresent(key, function);
  }

  /** Atomic and lock-free. The function runs again if this key changes meanwhile. */
  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return store.compute(key, function);
  }

  /** Atomic and lock-free. The function runs again if this key changes meanwhile. */
  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return store.merge(key, value, function);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    store.putAll(entries);
  }

  @Override
  public void clear() {
    store.clear();
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    store.forEach(action);
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    store.replaceAll(function);
  }

  @Override
  public Set<K> keySet() {
    return new HashedKeys<>(new Link<>(this));
  }

  /**
   * Returns a view of the keys that can also be added to.
   *
   * @param mappedValue the value of each key that is added through the view
   * @return the view
   * @throws NullPointerException if the value is null
   */
  public Set<K> keySet(V mappedValue) {
    return new HashedKeys<>(new Link<>(this), mappedValue);
  }

  @Override
  public Collection<V> values() {
    return new HashedValues<>(new Link<>(this));
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new HashedEntries<>(new Link<>(this));
  }

  /**
   * Enumerates the keys, as {@code Hashtable} does.
   *
   * @return a weakly consistent enumeration
   */
  public Enumeration<K> keys() {
    return Enumerator.ofKeys(store);
  }

  /**
   * Enumerates the values, as {@code Hashtable} does.
   *
   * @return a weakly consistent enumeration
   */
  public Enumeration<V> elements() {
    return Enumerator.ofValues(store);
  }

  /**
   * Calls {@link #containsValue}, under the name that {@code Hashtable} gives it.
   *
   * @param value the value, not a key
   * @return true if some key has that value
   * @throws NullPointerException if the value is null
   */
  public boolean contains(Object value) {
    return containsValue(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || Equality.ofMaps(this, store, other);
  }

  @Override
  public int hashCode() {
    return Equality.hashCodeOf(store);
  }

  @Override
  public String toString() {
    return Traversals.toString(this, store);
  }

  /**
   * Writes the map.
   *
   * @param out the stream
   * @throws IOException if the stream fails
   * @serialData the format version as an {@code int}, whether the map is wait-free and whether it
   *     is compact as {@code boolean}s, each key and its value, and null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    StoredKind.write(out, store);
    SerialForm.writeEntries(out, store.cursor(), true);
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
    store = StoredKind.read(in, Buckets.ARRAYS);
    SerialForm.readEntries(in, new HashedArrivals<>(store), null);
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
  private static final class Link<K, V> implements HashedOwner<K, V> {
    private static final long serialVersionUID = 1;

    private final @Nullable ConcurrentResizableHashMap<K, V> map;

    Link(ConcurrentResizableHashMap<K, V> map) {
      this.map = map;
    }

    @Override
    public @Nullable HashedStore<K, V> store() {
      return map == null ? null : map.store;
    }

    @Override
    public ConcurrentResizableHashMap<K, V> map() {
      if (map == null) { // The first use of a string takes memory, and clear must do without.
        throw new NullPointerException("the collection is still being read");
      }
      return map;
    }

    @Override
    public long mappingCount() {
      return map().mappingCount();
    }
  }
}
