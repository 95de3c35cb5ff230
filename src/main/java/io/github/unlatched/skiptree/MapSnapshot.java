package io.github.unlatched.skiptree;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;

/**
 * A {@link ConcurrentSkipTreeMap} as it was at one instant, which the JDK's map cannot give.
 *
 * <pre>{@code
 * ConcurrentSkipTreeMap<String, Long> accounts = new ConcurrentSkipTreeMap<>();
 * try (MapSnapshot<String, Long> seen = accounts.snapshot()) {
 *   long total = seen.values().stream().mapToLong(balance -> balance).sum();
 * }
 * }</pre>
 *
 * <p>Any number of threads may read it and its views, and none holds a writer up. Every call that
 * would write throws {@link UnsupportedOperationException}. The size is exact; the first call for
 * it takes a step for each few dozen entries. To serialize a snapshot, copy it into a map.
 *
 * <p>While it is open it keeps at most one old version of each node of the tree, and with them the
 * keys and values that it shows. <b>A key must not change while an open snapshot shows it</b>, even
 * after its removal from the map.
 *
 * <p>This interface is not for users to implement.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public interface MapSnapshot<K, V> extends NavigableMap<K, V>, AutoCloseable {
  /**
   * Returns how many keys are less than a key, which need not be present. The first call of this,
   * {@link #entryAt} or {@code size} takes a step for each few dozen entries. Later ones take
   * logarithmic time, as does the size of a range.
   *
   * @param key the key
   * @return its index, if it is present
   * @throws NullPointerException if the key is null
   * @throws ClassCastException if it cannot be compared with the others
   */
  default int rank(K key) {
    return headMap(key, false).size();
  }

  /**
   * Returns the entry that has a number of keys before it, at the cost of {@link #rank}.
   *
   * @param index that number
   * @return the entry, without {@code setValue}
   * @throws IndexOutOfBoundsException if the index is negative, or not less than the size
   */
  default Map.Entry<K, V> entryAt(int index) {
    return entrySet().stream().skip(Objects.checkIndex(index, size())).findFirst().orElseThrow();
  }

  /**
   * Releases the old versions. Any later read of this snapshot, by its views and iterators too,
   * throws {@link IllegalStateException}. Closing it again does nothing, and one that is dropped
   * unclosed is freed by the garbage collector.
   */
  @Override
  void close();
}
