package io.github.unlatched.internal;

import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an ordered algorithm supplies. Every view of its maps and sets is built on this. */
public abstract class OrderedStore<K, V> extends Store<K, V> {
  /** Returns the order of the keys, or null for their natural order. */
  public abstract @Nullable Comparator<? super K> comparator();

  /**
   * Returns a cursor on the first (or last) entry in a range. Linearizable, as is each {@link
   * Cursor#advance}, which finds the entry that follows the cursor's key at that moment.
   */
  public abstract Cursor<K, V> cursor(Range range, boolean descending);

  /** Removes the first (or last) entry in a range. */
  public abstract Map.@Nullable Entry<K, V> poll(Range range, boolean last);

  /** Counts the entries in a range. */
  public abstract long count(Range range);

  /** Removes the entries in a range. */
  public abstract void clear(Range range);

  /** Returns a key in a range with about half of the range below it, or null if it is too small. */
  public abstract @Nullable K middle(Range range);

  /** Returns a loader that fills this store, which must be empty and not yet shared. */
  public abstract Loader<K, V> loader();

  public final Cursor<K, V> lower(K key) {
    return cursor(Range.ALL.to(checkKey(key), false), true);
  }

  public final Cursor<K, V> floor(K key) {
    return cursor(Range.ALL.to(checkKey(key), true), true);
  }

  public final Cursor<K, V> ceiling(K key) {
    return cursor(Range.ALL.from(checkKey(key), true), false);
  }

  public final Cursor<K, V> higher(K key) {
    return cursor(Range.ALL.from(checkKey(key), false), false);
  }

  public final @Nullable K pollKey(Range range, boolean last) {
    Map.Entry<K, V> entry = poll(range, last);
    return entry == null ? null : entry.getKey();
  }

  /** Fills this store, which must be empty and not yet shared, from a map in the same order. */
  public final void load(Map<? extends K, ? extends V> sorted) {
    Loader<K, V> loader = loader();
    for (Map.Entry<? extends K, ? extends V> entry : sorted.entrySet()) {
      loader.add(checkKey(entry.getKey()), checkValue(entry.getValue()));
    }
    loader.finish();
  }

  /** Fills this store likewise from keys alone. */
  public final void load(Iterable<? extends K> sorted, V value) {
    Loader<K, V> loader = loader();
    for (K key : sorted) {
      loader.add(checkKey(key), value);
    }
    loader.finish();
  }

  /** Takes entries in strictly ascending order, in constant time each. */
  public interface Loader<K, V> {
    void add(K key, V value);

    void finish();
  }
}
