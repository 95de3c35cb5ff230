package io.github.unlatched.skiptree;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Assembles one page from runs of other pages and single entries, in ascending order. It picks the
 * best prefixes for the result, and reuses those of the runs where it can, since working one out
 * costs a cache miss on the key.
 */
final class PageBuilder {
  private final @Nullable Comparator<?> order;
  private final Object[] keys;
  private final Object @Nullable [] values;
  private int size;

  /** The scheme under which {@link #prefixes} holds every key so far, if there is one. */
  private @Nullable Prefixes scheme;

  private long @Nullable [] prefixes;

  PageBuilder(@Nullable Comparator<?> order, boolean hasValues, int capacity) {
    this.order = order;
    this.keys = new Object[capacity];
    this.values = hasValues ? new Object[capacity] : null;
  }

  int size() {
    return size;
  }

  PageBuilder add(Object key, Object value) {
    if (size == 0) {
      begin(Prefixes.of(order, key));
    }
    if (scheme != null && prefixes != null && scheme.fits(key)) {
      prefixes[size] = scheme.prefix(key);
    } else {
      scheme = null;
    }
    keys[size] = key;
    if (values != null) {
      values[size] = value;
    }
    size++;
    return this;
  }

  PageBuilder add(Page page, int start, int end) {
    int count = end - start;
    if (count == 0) {
      return this;
    }
    if (size == 0) {
      begin(page.scheme);
    }
    if (scheme != null && scheme.agreesWith(page.scheme)) {
      System.arraycopy(page.prefixes, start, prefixes, size, count);
    } else {
      scheme = null;
    }
    System.arraycopy(page.keys, start, keys, size, count);
    if (values != null) {
      System.arraycopy(page.values, start, values, size, count);
    }
    size += count;
    return this;
  }

  Page build(@Nullable Node next, @Nullable Node tail) {
    Prefixes best = bestScheme();
    long[] bestPrefixes = best == null ? null : prefixesUnder(best);
    return new Page(
        trim(keys),
        values == null ? null : trim(values),
        bestPrefixes,
        bestPrefixes == null ? null : best,
        0,
        size,
        next,
        tail,
        null);
  }

  private void begin(@Nullable Prefixes first) {
    scheme = first;
    prefixes = first == null ? null : new long[keys.length];
  }

  private @Nullable Prefixes bestScheme() {
    // A null key was copied from a replaced page, so the result will lose its CAS whatever it is.
    if (size == 0 || keys[0] == null || keys[size - 1] == null) {
      return null;
    }
    Prefixes kind = scheme != null ? scheme : Prefixes.of(order, keys[0]);
    if (kind == null || !kind.accepts(keys[size - 1])) {
      return null;
    }
    // One key would be all stem, and the next to arrive would not fit.
    return size == 1 ? kind : kind.spanning(keys[0], keys[size - 1]);
  }

  private long @Nullable [] prefixesUnder(Prefixes best) {
    if (best == scheme && prefixes != null) {
      return size == prefixes.length ? prefixes : Arrays.copyOf(prefixes, size);
    }
    long[] fresh = new long[size];
    for (int slot = 0; slot < size; slot++) {
      if (keys[slot] == null || !best.accepts(keys[slot])) {
        return null;
      }
      fresh[slot] = best.prefix(keys[slot]);
    }
    return fresh;
  }

  private Object[] trim(Object[] slots) {
    return size == slots.length ? slots : Arrays.copyOf(slots, size);
  }
}
