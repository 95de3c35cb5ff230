package io.github.unlatched.skiptree;

import io.github.unlatched.internal.batches.Commit;
import io.github.unlatched.internal.batches.Edit;
import io.github.unlatched.internal.store.Store;
import io.github.unlatched.internal.tree.SkipTree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Conditions and writes on any keys of one {@link ConcurrentSkipTreeMap}, to take effect together.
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
 * <p>A batch is for one thread at a time. The map knows nothing of it until it is committed.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public final class Batch<K, V> {
  private final SkipTree<K, V> tree;
  private final List<Edit> edits = new ArrayList<>();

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
   * comparator does or the heap is full, the map is unchanged. It may be called again.
   *
   * @return true if it did, and false if it changed nothing because a condition failed
   * @throws ClassCastException if a key cannot be compared with the others
   */
  public boolean commit() {
    return Commit.of(tree.trunk(), edits).run();
  }
}
