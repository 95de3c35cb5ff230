package io.github.unlatched.internal.runs;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Assembles one run from parts of others and single entries, in ascending order. It picks the best
 * prefixes for the result, and reuses those of the parts where it can, since working one out costs
 * a cache miss on the key.
 */
public final class RunBuilder {
  private final @Nullable Comparator<?> order;
  private final Object[] keys;
  private final Object @Nullable [] values;
  private int size;

  /** The scheme of the first part that had one, under which {@link #prefixes} are kept. */
  private @Nullable Prefixes scheme;

  private long @Nullable [] prefixes;

  /** A span of slots with all those whose prefixes have yet to be worked out. */
  private int unknownFrom;

  private int unknownTo;
  private Departures @Nullable [] departures;

  public RunBuilder(@Nullable Comparator<?> order, boolean hasValues, int capacity) {
    this.order = order;
    this.keys = new Object[capacity];
    this.values = hasValues ? new Object[capacity] : null;
  }

  public int size() {
    return size;
  }

  /** Adds an entry. Its key is not looked at until the run is built. */
  public RunBuilder add(Object key, Object value) {
    keys[size] = key;
    if (values != null) {
      values[size] = value;
    }
    noteUnknown(1);
    size++;
    return this;
  }

  public RunBuilder add(Run run, int start, int end) {
    int count = end - start;
    if (count == 0) {
      return this;
    }
    departures = Departures.ofBoth(departures, run.departures());
    if (scheme == null && run.scheme != null) {
      scheme = run.scheme;
      prefixes = new long[keys.length];
    }
    if (scheme != null && scheme.agreesWith(run.scheme)) {
      System.arraycopy(run.prefixes, start, prefixes, size, count);
    } else {
      noteUnknown(count);
    }
    System.arraycopy(run.keys, start, keys, size, count);
    if (values != null) {
      System.arraycopy(run.values, start, values, size, count);
    }
    size += count;
    return this;
  }

  public Run build() {
    return build(bestScheme());
  }

  /** Builds a run of stored keys. If an encoding fails on one, it goes without prefixes. */
  public Run buildRegardless() {
    try {
      return build();
    } catch (VirtualMachineError noRoom) {
      throw noRoom;
    } catch (RuntimeException | Error encodingFailed) {
      return build(null);
    }
  }

  /** Builds the run with the caller's choice of prefixes. */
  public Run build(@Nullable Prefixes chosen) {
    long[] result = chosen == null || size == 0 ? null : prefixesUnder(chosen);
    Object[] resultValues = values == null ? null : trim(values);
    return new Run(
        trim(keys), resultValues, result, result == null ? null : chosen, 0, size, departures);
  }

  private void noteUnknown(int count) {
    unknownFrom = unknownTo == 0 ? size : unknownFrom;
    unknownTo = size + count;
  }

  private @Nullable Prefixes bestScheme() {
    // A null key was copied from a replaced run, so the result will lose its CAS whatever it is.
    if (size == 0 || keys[0] == null || keys[size - 1] == null) {
      return null;
    }
    Prefixes kind = scheme == null ? Prefixes.of(order, keys[0]) : scheme;
    if (kind == null || !kind.accepts(keys[size - 1])) {
      return null;
    }
    // One key would be all stem, and the next to arrive would not fit.
    return size == 1 ? Prefixes.of(order, keys[0]) : kind.spanning(keys[0], keys[size - 1]);
  }

  private long @Nullable [] prefixesUnder(Prefixes best) {
    if (prefixes == null || !best.agreesWith(scheme)) {
      return workOut(best, new long[size], 0, size);
    }
    long[] known = size == prefixes.length ? prefixes : Arrays.copyOf(prefixes, size);
    return workOut(best, known, unknownFrom, unknownTo);
  }

  /** A key that was changed in place may not begin as those on either side of it do. */
  private long @Nullable [] workOut(Prefixes best, long[] result, int start, int end) {
    for (int slot = start; slot < end; slot++) {
      if (keys[slot] == null || !best.fits(keys[slot])) {
        return null;
      }
      result[slot] = best.prefix(keys[slot]);
    }
    return result;
  }

  private Object[] trim(Object[] slots) {
    return size == slots.length ? slots : Arrays.copyOf(slots, size);
  }
}
