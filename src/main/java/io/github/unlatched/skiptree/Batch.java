package io.github.unlatched.skiptree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.batches.Commit;
import io.github.unlatched.internal.batches.Edit;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.store.Store;
import io.github.unlatched.internal.tree.SkipTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Conditions and writes on any keys and ranges of one {@link ConcurrentSkipTreeMap}, to take effect
 * together.
 *
 * <pre>{@code
 * ConcurrentSkipTreeMap<String, Long> accounts = new ConcurrentSkipTreeMap<>(Map.of("ann", 100L));
 * boolean moved =
 *     accounts.batch().expect("ann", 100L).expect("bob", null).remove("ann").put("bob", 100L).commit();
 * }</pre>
 *
 * <p>A commit is linearizable with every single-key call, navigation, snapshot and other commit. It
 * is lock-free: a writer that meets it finishes it, so the comparator and the expected values'
 * {@code equals} may run on another thread, and more than once. They must not update the map.
 *
 * <p>An ordinary iterator, stream or bulk call is weakly consistent. It may see some writes of a
 * batch and miss others, though it never sees one that is not committed; so may {@code size}. Use a
 * {@link ConcurrentSkipTreeMap#snapshot snapshot} to see all or none. Overrides in a subclass of
 * the map are not called.
 *
 * <p>A commit sorts its keys, and then copies each array of the tree that they touch once. The
 * JDK's map has no such call.
 *
 * <p>A batch is for one thread at a time. The map knows nothing of it until it is committed.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public final class Batch<K, V> {
  private final SkipTree<K, V> tree;
  private final List<Edit> edits = new ArrayList<>();
  private final List<Map.Entry<K, Predicate<? super @Nullable V>>> tests = new ArrayList<>();

  Batch(SkipTree<K, V> tree) {
    this.tree = tree;
  }

  /**
   * Adds a condition on the map as it is before any write of this batch.
   *
   * @param key the key
   * @param value what its value must equal, or null if the key must be absent
   * @return this batch
   * @throws NullPointerException if the key is null
   */
  public Batch<K, V> expect(K key, @Nullable V value) {
    edits.add(new Edit(Store.checkKey(key), false, value));
    return this;
  }

  /**
   * Adds a condition that a key's value, before any write of this batch, passes a test. The test
   * runs in the thread that commits, and runs again if the value is replaced meanwhile.
   *
   * @param key the key
   * @param test the test, which gets null if the key is absent
   * @return this batch
   * @throws NullPointerException if the key or the test is null
   */
  public Batch<K, V> expectThat(K key, Predicate<? super @Nullable V> test) {
    tests.add(Map.entry(Store.checkKey(key), requireNonNull(test, "test is null")));
    return this;
  }

  /**
   * Adds a condition that a range has no key before any write of this batch.
   *
   * <pre>{@code
   * ConcurrentSkipTreeMap<Integer, String> room = new ConcurrentSkipTreeMap<>();
   * boolean booked = room.batch().expectEmpty(room.subMap(9, 11)).put(9, "Ann").commit();
   * }</pre>
   *
   * @param range the map, or a view of it such as {@code subMap} returns, in either direction
   * @return this batch
   * @throws NullPointerException if the range is null
   * @throws IllegalArgumentException if it is not a view of this batch's map
   */
  public Batch<K, V> expectEmpty(Map<K, ?> range) {
    edits.add(new Edit(rangeOf(range), false));
    return this;
  }

  /**
   * Adds the removal of all keys in a range, which also undoes any earlier write there.
   *
   * @param range the map, or a view of it such as {@code subMap} returns, in either direction
   * @return this batch
   * @throws NullPointerException if the range is null
   * @throws IllegalArgumentException if it is not a view of this batch's map
   */
  public Batch<K, V> clear(Map<K, ?> range) {
    edits.add(new Edit(rangeOf(range), true));
    return this;
  }

  /**
   * Adds a write. Writes to equal keys end as the same calls in turn would: the last value stands,
   * and a key object that the map has, or that an earlier write put, stays unless a removal came
   * between.
   *
   * @param key the key
   * @param value its new value
   * @return this batch
   * @throws NullPointerException if the key or the value is null
   */
  public Batch<K, V> put(K key, V value) {
    edits.add(new Edit(Store.checkKey(key), true, Store.checkValue(value)));
    return this;
  }

  /**
   * Adds a removal, which also undoes any earlier write to that key. The key need not be present.
   *
   * @param key the key
   * @return this batch
   * @throws NullPointerException if the key is null
   */
  public Batch<K, V> remove(K key) {
    edits.add(new Edit(Store.checkKey(key), true, null));
    return this;
  }

  /**
   * Makes all the writes at one instant, if all the conditions hold then. If it throws, as when a
   * comparator or a test does or the heap is full, the map is unchanged. It may be called again.
   *
   * @return true if it did, and false if it changed nothing because a condition failed
   * @throws ClassCastException if a key cannot be compared with the others
   * @throws IllegalStateException if the map is {@linkplain ConcurrentSkipTreeMap#seal sealed}
   */
  public boolean commit() {
    List<Edit> calls = tests.isEmpty() ? edits : new ArrayList<>(edits);
    for (Map.Entry<K, Predicate<? super @Nullable V>> test : tests) {
      calls.add(Edit.tested(test.getKey(), value -> test.getValue().test(asValue(value))));
    }
    return Commit.apply(tree.trunk(), calls);
  }

  @SuppressWarnings("unchecked") // It comes from the map.
  private @Nullable V asValue(@Nullable Object value) {
    return (V) value;
  }

  private Range rangeOf(Map<K, ?> view) {
    requireNonNull(view, "range is null");
    if (view instanceof ConcurrentSkipTreeMap
        && ((ConcurrentSkipTreeMap<?, ?>) view).tree == tree) {
      return Range.ALL;
    } else if (view instanceof SubMap && ((SubMap<?, ?>) view).store() == tree) {
      return ((SubMap<?, ?>) view).range();
    }
    throw new IllegalArgumentException("the range is not a view of this batch's map");
  }
}
