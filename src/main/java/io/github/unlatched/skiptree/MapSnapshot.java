package io.github.unlatched.skiptree;

import java.util.NavigableMap;

/**
 * A {@link ConcurrentSkipTreeMap} as it was at one instant.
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
   * Releases the old versions. Any later read of this snapshot, by its views and iterators too,
   * throws {@link IllegalStateException}. Closing it again does nothing, and one that is dropped
   * unclosed is freed by the garbage collector.
   */
  @Override
  void close();
}
