package io.github.unlatched.internal;

import java.io.InvalidObjectException;
import java.io.ObjectInputValidation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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
abstract class Arrivals<K, V> implements ObjectInputValidation {
  final List<Map.Entry<K, V>> arrived = new ArrayList<>();

  /** The entries that the first step put into the store. */
  final List<Map.Entry<K, V>> loaded = new ArrayList<>();

  /** The others, last first. */
  final List<Map.Entry<K, V>> heldBack = new ArrayList<>();

  /** Takes the first step. */
  abstract void loadEarly();

  /** Takes the second. */
  abstract void settle();

  /** Adds an entry to the store, unless that has its key. */
  abstract boolean tryLoad(Map.Entry<K, V> entry);

  final void add(K key, V value) {
    arrived.add(Map.entry(key, value));
  }

  final void loadOneByOne() {
    for (int index = arrived.size() - 1; index >= 0; index--) {
      Map.Entry<K, V> entry = arrived.get(index);
      boolean isLoaded;
      try {
        isLoaded = tryLoad(entry);
      } catch (RuntimeException unfinishedKey) {
        isLoaded = false;
      }
      (isLoaded ? loaded : heldBack).add(entry);
    }
  }

  @Override
  public final void validateObject() throws InvalidObjectException {
    try {
      settle();
    } catch (RuntimeException e) {
      throw SerialForm.unordered(e);
    }
  }

  static <K, V> List<Map.Entry<K, V>> listOf(Cursor<K, V> cursor) {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    cursor.forEachRemaining((key, value) -> entries.add(Map.entry(key, value)));
    return entries;
  }
}
