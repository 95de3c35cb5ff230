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
 * <p>Each algorithm places a key by the leading bits of its hash. So however it reshapes itself, a
 * traversal in order of <em>position</em>, the hash as an unsigned number, passes each key once.
 */
public abstract class HashedStore<K, V> extends Store<K, V> implements Traversable<K, V> {
  /** The position after the last. */
  public static final long END = 1L << Integer.SIZE;

  static {
    Handles.initialize(Collisions.class, Frozen.class, Projection.class, Request.class);
    Handles.initialize(Validations.Pass.class);
    // Loading a class takes memory too, and clear must do without.
    Handles.initialize(EntryTree.class, Proposal.class);
  }

  protected final StripedCounter counter = new StripedCounter();
  private final int seed;

  /** The bits of a hash code that are mixed. The others stay as its last. */
  private final int mixed;

  /** Takes a power of two: how many neighbouring hash codes are to stay neighbours. */
  protected HashedStore(int seed, int neighbours) {
    this.seed = seed;
    this.mixed = -neighbours;
  }

  protected HashedStore() {
    this(0, 1);
  }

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
   *
   * @param isOnlyIfAbsent whether a value that is present is to be returned untouched
   */
  protected abstract @Nullable V remap(
      K key,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function,
      boolean isOnlyIfAbsent);

  /** Writes the value that a function has made of a current one, or calls it again if need be. */
  protected final @Nullable V finishRemap(
      int hash,
      K key,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function,
      boolean isOnlyIfAbsent,
      @Nullable V read,
      @Nullable V made) {
    V current = read;
    V value = made;
    while (current != null || value != null) {
      V found = update(hash, key, current, value);
      if (found == current) {
        return value;
      } else if (isOnlyIfAbsent) {
        return found;
      }
      current = found;
      value = function.apply(key, current);
    }
    return null;
  }

  @Override
  protected final @Nullable V update(Object key, @Nullable Object expected, @Nullable V value) {
    return update(hash(key), key, expected, value);
  }

  @Override
  protected final @Nullable V remap(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return remap(key, function, false);
  }

  @Override
  protected final @Nullable V fillIn(K key, Function<? super K, ? extends @Nullable V> function) {
    return remap(key, (same, absent) -> function.apply(same), true);
  }

  /**
   * Picks one change of the count in a power of two, or in 64 at most. Reading the whole count
   * touches every thread's stripe, so a large map does it seldom.
   *
   * @param reached what adding to the count returned
   */
  protected static boolean isTimeToCount(long reached, int odds) {
    return odds <= 1 || (reached & (odds - 1) & 63) == 0;
  }

  /**
   * Removes each entry that is present throughout, by its place and so without user code. It needs
   * no memory for that, unless it loses a race.
   */
  @Override
  public abstract void clear();

  /** Hears why tidying stopped. The structure is still valid, and a later update goes on. */
  public void giveUp(Throwable cause) {}

  /** Mixes a key's hash code one to one, so that only equal codes give equal hashes. */
  public final int hash(Object key) {
    if (mixed == -1 && seed == 0) {
      return hashOf(key);
    }
    int code = key.hashCode();
    int bits = code ^ seed;
    bits = ((bits ^ (bits >>> 16)) & mixed) * 0x9E37_79B9;
    bits = ((bits ^ (bits >>> 15)) & mixed) * 0x85EB_CA6B;
    return ((bits ^ (bits >>> 16)) & mixed) | (code & ~mixed);
  }

  /** Returns what a hash has in common with its neighbours: the first of them. */
  public final int placeOf(int hash) {
    return hash & mixed;
  }

  /**
   * Picks one hash in a power of two, or in 64 at most. Reading the count touches every thread's
   * stripe, so a large map does it for few keys.
   */
  protected final boolean isSampled(int hash, int odds) {
    int bits = hash ^ (hash >>> Byte.SIZE); // The last few may be the same in all keys.
    return odds <= 1 || (bits & (odds - 1) & 63) == 0;
  }

  /** Returns a hash's slot in an array that takes the last of a number of leading bits. */
  public static int slotOf(int hash, int consumed, @Nullable Object[] slots) {
    return leadingBits(hash, consumed) & (slots.length - 1);
  }

  /** A caller that knows an array's length masks these itself, and need not wait for its header. */
  public static int leadingBits(int hash, int count) {
    return (int) (((long) hash << count) >>> Integer.SIZE);
  }

  /** Returns the first position after those that share a position's leading bits. */
  public static long endOfSlot(long position, int consumed) {
    return (position | ((END - 1) >>> consumed)) + 1;
  }

  /** Returns the bits that address enough slots for a number of entries. */
  protected static int bitsFor(int expectedSize, double entriesPerSlot) {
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
