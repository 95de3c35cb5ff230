package io.github.unlatched.waitfree;

import io.github.unlatched.internal.hashed.Cell;
import io.github.unlatched.internal.hashed.ListRuns;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * The nested arrays of the table, which the paper calls spines, and the changes of their shape. A
 * slot holds null, a short list of {@link Cell}s or a deeper spine; or a {@link Proposal} to
 * replace one of the first two; or any of the three {@link Frozen}.
 *
 * <pre>
 *   top [ * ]
 *         |
 *       [ . | k1 | * | k2 > k3 ]
 *                  |
 *                [ k4 | . | k5 > k6 | . ]
 * </pre>
 *
 * <p>A slot <em>expands</em> into a spine by one CAS. A spine with at most one list, or of the
 * wrong width, is <em>rebuilt</em>, and any thread may take any step of that:
 *
 * <ol>
 *   <li>Freeze each of its slots, and those of the spines below it.
 *   <li>Replace it in its parent's slot by its cells, laid out afresh.
 * </ol>
 *
 * <p>Each recursion here ends with the bits of the hash.
 */
final class Spines {
  static final ListRuns RUNS = ListRuns.INSTANCE;

  /** Hashes with a common stride crowd some slots, which should not each cost a spine. */
  static final int LONGEST_RUN = 8;

  /** Each removal would search a wider one, whose emptied part may be long. */
  private static final int WIDEST_TO_FOLD = 64;

  final Widths widths;

  /** The cells in a list beyond which its slot expands. */
  final int longestRun;

  Spines(Widths widths, int longestRun) {
    this.widths = widths;
    this.longestRun = longestRun;
  }

  /**
   * Returns a slot's next content, in which a key has a value or, given null, is gone.
   *
   * @param index where {@link ListRuns#indexOf} found the key
   */
  @Nullable Object with(
      @Nullable Object run, int index, int hash, Object key, @Nullable Object value, int consumed) {
    Cell edited = (Cell) RUNS.with(run, index, hash, key, value);
    return edited != null && (~index >= longestRun || consumed == 0)
        ? fit(edited, consumed)
        : edited;
  }

  /** Returns a spine with the cells of a list, whose hashes share the consumed bits. */
  Object expand(Cell run, int consumed) {
    Object[] spine = new Object[1 << widths.after(consumed)];
    for (Cell cell = run; cell != null; cell = cell.next()) {
      add(spine, consumed, cell);
    }
    return spine;
  }

  /** Takes a number of bits that is less than a hash has. */
  static int slotOf(int hash, int consumed, @Nullable Object[] spine) {
    return (hash >>> consumed) & (spine.length - 1);
  }

  /** Tells whether a removal should fold a spine. A wide one is left until the map shrinks. */
  static boolean shouldFold(@Nullable Object[] spine) {
    return spine.length <= WIDEST_TO_FOLD && isSparse(spine);
  }

  /** Tells whether a spine holds one list at most, and no deeper spine. */
  static boolean isSparse(@Nullable Object[] spine) {
    Object only = null;
    for (int slot = 0; slot < spine.length; slot++) {
      Object raw = Slots.read(spine, slot);
      if (raw != null && only != null) {
        return false; // With no cache miss on either.
      }
      only = raw == null ? only : raw;
    }
    return only == null || only instanceof Cell;
  }

  /**
   * Tries each step of a rebuild once. It stops short only if another thread has changed a slot.
   *
   * @param consumed the bits that the parent and those above it consume
   */
  void tryRebuild(
      @Nullable Object[] parent, int parentSlot, @Nullable Object[] spine, int consumed) {
    if (tryFreeze(spine) && Slots.read(parent, parentSlot) == spine) {
      Slots.replace(parent, parentSlot, spine, addAll(null, consumed, spine));
    }
  }

  /**
   * Freezes the empty slots in and below some content, which takes no memory. Returns the number of
   * its entries, or -1 if that leaves a slot that can still change.
   */
  static long tryFreezeGaps(@Nullable Object content) {
    if (!(content instanceof Object[])) {
      return RUNS.count(content);
    }
    Object[] spine = (Object[]) content;
    long entries = 0;
    for (int slot = 0; slot < spine.length; slot++) {
      if (!Frozen.tryFreeze(spine, slot, null)) {
        Object raw = Slots.read(spine, slot);
        long kept = raw instanceof Frozen ? tryFreezeGaps(Frozen.thaw(raw)) : -1;
        if (kept < 0) {
          return -1;
        }
        entries += kept;
      }
    }
    return entries;
  }

  private static boolean tryFreeze(@Nullable Object[] spine) {
    for (int slot = 0; slot < spine.length; slot++) {
      Object raw = Slots.read(spine, slot);
      if (!Frozen.tryFreeze(spine, slot, raw)) {
        raw = Slots.read(spine, slot); // Another helper may just have done it.
        if (!(raw instanceof Frozen)) {
          return false;
        }
      }
      Object content = Frozen.thaw(raw);
      if (content instanceof Object[] && !tryFreeze((Object[]) content)) {
        return false;
      }
    }
    return true;
  }

  /** Adds the cells of a frozen spine to content that no other thread can see. */
  private @Nullable Object addAll(@Nullable Object fresh, int consumed, @Nullable Object[] spine) {
    Object all = fresh;
    for (int slot = 0; slot < spine.length; slot++) {
      Object content = Frozen.thaw(Slots.read(spine, slot));
      if (content instanceof Object[]) {
        all = addAll(all, consumed, (Object[]) content);
      } else {
        for (Cell cell = (Cell) content; cell != null; cell = cell.next()) {
          all = add(all, consumed, cell);
        }
      }
    }
    return all;
  }

  private Object add(@Nullable Object fresh, int consumed, Cell cell) {
    if (!(fresh instanceof Object[])) {
      return fit(cell.before((Cell) fresh), consumed);
    }
    @Nullable Object[] spine = (Object[]) fresh;
    int slot = slotOf(cell.hash, consumed, spine);
    Object content = spine[slot];
    Object more = add(content, consumed + Widths.bitsOf(spine), cell);
    if (more != content) {
      spine[slot] = more;
    }
    return spine;
  }

  /** The top slot takes one cell only, so that even a tiny map spreads its keys and its writes. */
  private Object fit(Cell run, int consumed) {
    if (RUNS.length(run) <= longestRun) {
      return consumed > 0 || run.next() == null ? run : expand(run, consumed);
    }
    return RUNS.differences(run) == 0 ? RUNS.gather(run) : expand(run, consumed);
  }
}
