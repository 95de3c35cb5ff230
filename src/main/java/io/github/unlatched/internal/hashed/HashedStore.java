package io.github.unlatched.internal.hashed;

import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.internal.helping.Request;
import io.github.unlatched.internal.serial.Validations;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Store;
import io.github.unlatched.internal.store.StripedCounter;
import io.github.unlatched.internal.views.Projection;
import io.github.unlatched.internal.views.Traversable;
import io.github.unlatched.internal.views.Traversals;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a hashed algorithm supplies, and the operations on a whole map that follow from it.
 *
 * <p>Each algorithm places a key by the low bits of its hash, so a slot holds one <em>class</em> of
 * hashes: those with some residue modulo a power of two. However a map reshapes itself, a traversal
 * that visits each class once passes each key once.
 */
public abstract class HashedStore<K, V> extends Store<K, V> implements Traversable<K, V> {
  static {
    Handles.initialize(Collisions.class, Frozen.class, Projection.class, Request.class);
    Handles.initialize(ListRuns.class, Remap.class);
    Handles.initialize(Validations.Pass.class);
    // Loading a class takes memory too, and clear must do without.
    Handles.initialize(EntryTree.class, Proposal.class, Cell.class, Cell.Linked.class);
  }

  protected final StripedCounter counter = new StripedCounter();

  protected HashedStore() {}

  /** Returns a key's hash, whose low bits place it. Only equal hash codes give equal hashes. */
  public static int hashOf(Object key) {
    int code = key.hashCode();
    return code ^ (code >>> 16);
  }

  /** Returns a cursor over the whole map that is not yet on an entry. */
  protected abstract HashCursor<K, V> newCursor();

  /** Does as {@link Store#update}, for a key whose hash is known. */
  protected abstract @Nullable V update(
      int hash, Object key, @Nullable Object expected, @Nullable V value);

  /**
   * Applies a function to a key's value, with one search unless another write gets in the way; then
   * it goes on with {@link #finishRemap}.
   */
  protected abstract @Nullable V remap(K key, Remap how, Object function, @Nullable V given);

  /** Does the same in two searches, of which the first has found a value or null. */
  protected final @Nullable V remap(
      int hash, K key, Remap how, Object function, @Nullable V given, @Nullable V read) {
    return how.keeps(read)
        ? read
        : finishRemap(hash, key, how, function, given, read, how.apply(function, key, read, given));
  }

  /** Writes the value that a function has made of a current one, or calls it again if need be. */
  protected final @Nullable V finishRemap(
      int hash,
      K key,
      Remap how,
      Object function,
      @Nullable V given,
      @Nullable V read,
      @Nullable V made) {
    V current = read;
    V value = made;
    while (current != null || value != null) {
      V found = update(hash, key, current, value);
      if (found == current) {
        return value;
      } else if (how.keeps(found)) {
        return found;
      }
      current = found;
      value = how.apply(function, key, current, given);
    }
    return null;
  }

  @Override
  protected final @Nullable V update(Object key, @Nullable Object expected, @Nullable V value) {
    return update(hashOf(key), key, expected, value);
  }

  @Override
  protected final @Nullable V remap(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return remap(key, Remap.COMPUTE, function, null);
  }

  @Override
  protected final @Nullable V fillIn(K key, Function<? super K, ? extends @Nullable V> function) {
    return remap(key, Remap.IF_ABSENT, function, null);
  }

  @Override
  protected final @Nullable V mergeIn(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return remap(key, Remap.MERGE, function, value);
  }

  /**
   * Picks one change of the count in a power of two, or in 64 at most. Reading the whole count
   * touches every thread's stripe, so a large map does it seldom. It also picks the change that
   * passes a capacity, if the count is still one word.
   *
   * @param reached what adding to the count returned
   */
  protected static boolean isTimeToCount(long reached, int odds, long capacity) {
    return odds <= 1 || (reached & (odds - 1) & 63) == 0 || reached == capacity + 1;
  }

  /**
   * Removes each entry that is present throughout, by its place and so without user code. It needs
   * no memory for that, unless it loses a race.
   */
  @Override
  public abstract void clear();

  /** Hears why tidying stopped. The structure is still valid, and a later update goes on. */
  public void giveUp(Throwable cause) {}

  /** Returns the bits that address enough slots for a number of entries. */
  public static int bitsFor(int expectedSize, double entriesPerSlot) {
    if (expectedSize < 0) {
      throw new IllegalArgumentException("expectedSize is negative: " + expectedSize);
    }
    // A size is only a hint, so an absurd one must not exhaust the heap.
    int slots = (int) Math.min(1 << 26, Math.ceil(expectedSize / entriesPerSlot));
    return slots <= 1 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(slots - 1);
  }

  @Override
  public final int size() {
    return counter.size();
  }

  public final long mappingCount() {
    return counter.count();
  }

  @Override
  public final boolean isEmpty() {
    return counter.count() == 0;
  }

  public final boolean containsValue(Object value) {
    return Traversals.containsValue(this, value);
  }

  public final void forEach(BiConsumer<? super K, ? super V> action) {
    Traversals.forEach(this, action);
  }

  public final void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    Traversals.replaceAll(this, function);
  }

  public final void putAll(Map<? extends K, ? extends V> entries) {
    entries.forEach(this::put);
  }

  @Override
  public final Store<K, V> store() {
    return this;
  }

  @Override
  public final Cursor<K, V> cursor() {
    return newCursor().open();
  }

  @Override
  public final <T> Spliterator<T> spliterator(Projection<K, V, T> projection) {
    return new HashSpliterator<>(this, projection);
  }
}
