package io.github.unlatched.internal;

import java.io.InvalidObjectException;
import java.io.ObjectInputValidation;
import java.util.ArrayList;
import java.util.List;

/**
 * The entries read from a stream. A key that refers back to its collection may still be missing its
 * fields when it arrives, so the entries are loaded at once if they look right, and judged only
 * when the whole graph is complete.
 */
abstract class Arrivals<K, V> implements ObjectInputValidation {
  final List<K> keys = new ArrayList<>();
  final List<V> values = new ArrayList<>();
  private boolean isLoaded;

  /** Replaces the store's contents by the entries. */
  abstract void load() throws InvalidObjectException;

  /** Tells whether the keys still belong where they were loaded. */
  abstract boolean isIntact();

  /** Lets the rest of the graph see the entries while it is being read. */
  final void loadEarly() {
    try {
      load();
      isLoaded = true;
    } catch (InvalidObjectException | RuntimeException unfinishedKey) {
      isLoaded = false;
    }
  }

  @Override
  public final void validateObject() throws InvalidObjectException {
    try {
      if (!isLoaded || !isIntact()) {
        load();
      }
    } catch (RuntimeException e) {
      throw SerialForm.unordered(e);
    }
  }
}
