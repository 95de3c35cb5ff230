package io.github.unlatched.internal.serial;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Store;
import java.io.InvalidObjectException;
import java.io.ObjectInputValidation;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The entries read from a stream. A key that refers back to its collection may still be missing its
 * fields when it arrives, so loading has two steps:
 *
 * <ol>
 *   <li>At once, the store gets each entry that it can take, for the rest of the graph to use and
 *       change. A key that throws, or seems to repeat another, is held back.
 *   <li>When the graph is complete, whatever the store has by then is put in its right place. The
 *       keys that were held back join it, unless they really are repeats.
 * </ol>
 *
 * <p>Of a key that the stream repeats, the last entry stands, since it is the newest.
 */
public abstract class Arrivals<K, V> implements ObjectInputValidation {
  /** A key that another thread is changing is most unlikely to look lost this often in a row. */
  private static final int LOOKS = 8;

  public final List<Map.Entry<K, V>> arrived = new ArrayList<>();

  /** The entries that the first step put into the store. */
  public final List<Map.Entry<K, V>> loaded = new ArrayList<>();

  /** The others, last first. */
  public final List<Map.Entry<K, V>> heldBack = new ArrayList<>();

  /** Takes the first step. */
  protected abstract void loadEarly();

  /** Takes the second. */
  protected abstract void settle();

  /** Adds an entry to the store, unless that has its key. */
  protected abstract boolean tryLoad(Map.Entry<K, V> entry);

  final void add(K key, V value) {
    arrived.add(Map.entry(key, value));
  }

  protected final void loadOneByOne() {
    for (int index = arrived.size() - 1; index >= 0; index--) {
      Map.Entry<K, V> entry = arrived.get(index);
      (loads(entry) ? loaded : heldBack).add(entry);
    }
  }

  /** As {@link #tryLoad}, for a key that may be unfinished, or removed and spoiled by now. */
  protected final boolean loads(Map.Entry<K, V> entry) {
    try {
      return tryLoad(entry);
    } catch (RuntimeException unusableKey) {
      return false;
    }
  }

  /**
   * Tells whether a store has an entry that a lookup misses. The owner may have started a thread
   * that uses the store, whose updates a needless reload would undo.
   */
  protected static <K, V> boolean hasLostEntry(Store<K, V> store, Supplier<Cursor<K, V>> entries) {
    IdentityHashMap<K, V> suspects = new IdentityHashMap<>();
    for (int look = 0; look < LOOKS && (look == 0 || !suspects.isEmpty()); look++) {
      IdentityHashMap<K, V> missed = new IdentityHashMap<>();
      for (Cursor<K, V> cursor = entries.get(); cursor.hasEntry(); cursor.advance()) {
        V value = cursor.value();
        if ((look == 0 || suspects.get(cursor.key()) == value)
            && store.get(cursor.key()) != value) {
          missed.put(cursor.key(), value);
        }
      }
      suspects = missed;
    }
    return !suspects.isEmpty();
  }

  @Override
  public final void validateObject() throws InvalidObjectException {
    try {
      settle();
    } catch (RuntimeException e) {
      throw SerialForm.unordered(e);
    }
  }

  protected static <K, V> List<Map.Entry<K, V>> listOf(Cursor<K, V> cursor) {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    cursor.forEachRemaining((key, value) -> entries.add(Map.entry(key, value)));
    return entries;
  }
}
