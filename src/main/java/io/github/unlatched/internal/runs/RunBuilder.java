package io.github.unlatched.internal.runs;

import io.github.unlatched.internal.prefixes.EncodedPrefixes;
import io.github.unlatched.internal.prefixes.Prefixes;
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
  private final Object[] cells;
  private final int shift;
  private int size;

  private @Nullable EncodedPrefixes guess;

  /** The scheme of the first part that had one, under which {@link #prefixes} are kept. */
  private @Nullable Prefixes scheme;

  private long @Nullable [] prefixes;

  /** A span of slots with all those whose prefixes have yet to be worked out. */
  private int unknownFrom;

  private int unknownTo;
  private int @Nullable [] births;

  public RunBuilder(@Nullable Comparator<?> order, boolean hasValues, int capacity) {
    this.order = order;
    this.shift = hasValues ? 1 : 0;
    this.cells = new Object[capacity << shift];
  }

  /** Has the result take the prefixes of a guess, unless its parts have truer ones. */
  public RunBuilder guessing(@Nullable EncodedPrefixes current) {
    guess = current;
    return this;
  }

  /** Tells whether a copy of a run would take up the guess, or lose one that has been dropped. */
  public boolean wouldRefit(Run run) {
    return run.scheme == null ? guess != null && run.size() > 0 : !isCurrent(run.scheme);
  }

  public int size() {
    return size;
  }

  /** Adds an entry that needs no birth: a router's, or one of a store that is not yet shared. */
  public RunBuilder add(Object key, Object value) {
    return add(key, value, 0);
  }

  /** Adds an entry. Its key is not looked at until the run is built. */
  public RunBuilder add(Object key, Object value, int birth) {
    if (birth != 0) {
      births()[size] = birth;
    }
    cells[(size << shift) + shift] = value;
    cells[size << shift] = key;
    noteUnknown(1);
    size++;
    return this;
  }

  /** Adds some slots of a run. It fixes their boxes, so none outlasts a split or a join. */
  public RunBuilder add(Run run, int start, int end) {
    int count = end - start;
    if (count == 0) {
      return this;
    }
    if (run.births != null) {
      System.arraycopy(run.births, start, births(), size, count);
    }
    if (scheme == null && run.scheme != null && isCurrent(run.scheme)) {
      scheme = run.scheme;
      prefixes = new long[cells.length >> shift];
    }
    if (scheme != null && scheme.agreesWith(run.scheme)) {
      System.arraycopy(run.prefixes, start, prefixes, size, count);
    } else {
      noteUnknown(count);
    }
    System.arraycopy(run.cells, start << shift, cells, size << shift, count << shift);
    if (run.hasBoxes()) {
      Box.takeOut(cells, size, size + count);
    }
    size += count;
    return this;
  }

  /** Builds the run with the best prefixes. It takes a stem only where they would tie without. */
  public Run build() {
    Prefixes kind = kindOfPrefixes();
    if (kind != null && kind.start == 0) {
      prefixes = prefixesUnder(kind);
      scheme = kind;
      unknownTo = 0;
      if (prefixes == null || kind.isExact || !hasTies(prefixes)) {
        return assemble(kind, prefixes);
      }
    }
    return build(kind == null ? null : kind.spanning(key(0), key(size - 1)));
  }

  /** Builds a run of stored keys. If an encoding fails on one, it goes without prefixes. */
  public Run buildRegardless() {
    try {
      return build();
    } catch (VirtualMachineError noRoom) {
      throw noRoom;
    } catch (RuntimeException | Error encodingFailed) {
      return assemble(null, null);
    }
  }

  /** Builds the run with the caller's choice of prefixes. */
  public Run build(@Nullable Prefixes chosen) {
    return assemble(chosen, chosen == null || size == 0 ? null : prefixesUnder(chosen));
  }

  private Run assemble(@Nullable Prefixes chosen, long @Nullable [] result) {
    Object[] used = size << shift == cells.length ? cells : Arrays.copyOf(cells, size << shift);
    Prefixes kind = result == null ? null : chosen;
    int[] kept =
        births == null || (kind != null && kind.isOfFixedKeys) ? null : Arrays.copyOf(births, size);
    return new Run(used, shift, result, kind, kept);
  }

  private boolean isCurrent(Prefixes part) {
    return !part.isGuess || (guess != null && EncodedPrefixes.comeFrom(part, guess.encoder));
  }

  private int[] births() {
    if (births == null) {
      births = new int[cells.length >> shift];
    }
    return births;
  }

  private void noteUnknown(int count) {
    unknownFrom = unknownTo == 0 ? size : unknownFrom;
    unknownTo = size + count;
  }

  /** Returns prefixes that suit the keys, though perhaps not with the right stem. */
  private @Nullable Prefixes kindOfPrefixes() {
    // A null key was copied from a replaced run, so the result will lose its CAS whatever it is.
    if (size == 0 || key(0) == null || key(size - 1) == null) {
      return null;
    } else if (scheme != null && scheme.start == 0) {
      return scheme; // This loads no key.
    }
    // One key would be all stem, and the next to arrive would not fit.
    Prefixes kind = scheme != null && size > 1 ? scheme : Prefixes.of(order, key(0));
    kind = kind == null ? guess : kind;
    return kind != null && kind.accepts(key(0)) && kind.accepts(key(size - 1)) ? kind : null;
  }

  private long @Nullable [] prefixesUnder(Prefixes best) {
    long[] known = best.agreesWith(scheme) ? prefixes : null;
    long[] result =
        known == null ? new long[size] : known.length == size ? known : Arrays.copyOf(known, size);
    return workOut(best, result, known == null ? 0 : unknownFrom, known == null ? size : unknownTo);
  }

  /** A key that was changed in place may not begin as those on either side of it do. */
  private long @Nullable [] workOut(Prefixes best, long[] result, int start, int end) {
    for (int slot = start; slot < end; slot++) {
      Object read = key(slot) == null ? null : best.read(key(slot));
      if (read == null || !best.fits(read)) {
        return null;
      }
      result[slot] = best.prefix(read);
    }
    return best.isGuess && !isSorted(result) ? null : result;
  }

  /** In a router, one key for which a guess is wrong would mislead the searches for many. */
  private static boolean isSorted(long[] guessed) {
    for (int slot = 1; slot < guessed.length; slot++) {
      if (guessed[slot - 1] > guessed[slot]) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasTies(long[] sorted) {
    for (int slot = 1; slot < sorted.length; slot++) {
      if (sorted[slot - 1] == sorted[slot]) {
        return true;
      }
    }
    return false;
  }

  private Object key(int slot) {
    return cells[slot << shift];
  }
}
