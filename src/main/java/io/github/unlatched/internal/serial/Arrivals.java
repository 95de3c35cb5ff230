package io.github.unlatched.internal.serial;

import io.github.unlatched.internal.serial.Validations.Pass;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Store;
import java.io.InvalidObjectException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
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
 * <p>An owner's callback may finish keys too, so the second step is taken in each {@link Pass}, and
 * holds back in its turn what it cannot place.
 *
 * <p>Of a key that the stream repeats, the last entry stands, since it is the newest.
 */
public abstract class Arrivals<K, V> implements Validations.Check {
  /** A key that another thread is changing is most unlikely to look lost this often in a row. */
  private static final int LOOKS = 8;

  public final List<Map.Entry<K, V>> arrived = new ArrayList<>();

  /** The entries that the store has had, of which the owner may have removed some. */
  public final List<Map.Entry<K, V>> loaded = new ArrayList<>();

  /** The others, last first. */
  public final List<Map.Entry<K, V>> heldBack = new ArrayList<>();

  /** The entries that this pass has failed to place, by key. */
  private final IdentityHashMap<K, V> unplaced = new IdentityHashMap<>(0);

  private Pass pass = Pass.FIRST;
  private boolean isSettled;

  /** Takes the first step. */
  protected abstract void loadEarly();

  /** Takes the second, losing nothing if it throws. Returns false if it has left ties for later. */
  protected abstract boolean settle(Pass now);

  /** Lists the entries in the store that a held-back key could repeat. */
  protected abstract List<Map.Entry<K, V>> present();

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
    } catch (RuntimeException | StackOverflowError unusableKey) {
      return false;
    }
  }

  /** Puts an entry into the store, or else holds it back. */
  protected final void place(Map.Entry<K, V> entry) {
    if (!passes(entry, this::tryLoad)) {
      unplaced.put(entry.getKey(), entry.getValue());
    }
  }

  /** Returns the held-back entries that pass a test. The rest stay. */
  protected final List<Map.Entry<K, V>> release(Predicate<Map.Entry<K, V>> test) {
    List<Map.Entry<K, V>> released = new ArrayList<>(heldBack);
    heldBack.clear();
    released.removeIf(entry -> !passes(entry, test));
    return released;
  }

  private boolean passes(Map.Entry<K, V> entry, Predicate<Map.Entry<K, V>> test) {
    try {
      if (test.test(entry)) {
        return true;
      }
    } catch (RuntimeException e) {
      if (pass != Pass.FIRST) {
        throw e;
      }
    }
    heldBack.add(entry);
    return false;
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
  public final void run(Pass now) throws InvalidObjectException {
    if (isSettled) {
      return;
    }
    pass = now;
    try {
      isSettled = settle(now) && heldBack.isEmpty() && now != Pass.FIRST;
    } catch (RuntimeException | StackOverflowError e) { // A key may lead back to its collection.
      if (now != Pass.FIRST) {
        throw SerialForm.unordered(e);
      }
    }
    if (!heldBack.isEmpty()) {
      // No key may pass for a repeat of itself, nor come back when a callback removes its twin.
      loaded.removeIf(entry -> unplaced.containsKey(entry.getKey()));
      loaded.addAll(present());
      unplaced.clear();
    }
  }

  protected static <K, V> List<Map.Entry<K, V>> listOf(Cursor<K, V> cursor) {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    cursor.forEachRemaining((key, value) -> entries.add(Map.entry(key, value)));
    return entries;
  }
}
