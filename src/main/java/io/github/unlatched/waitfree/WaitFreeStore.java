package io.github.unlatched.waitfree;

import static io.github.unlatched.waitfree.Spines.RUNS;

import io.github.unlatched.internal.hashed.Cell;
import io.github.unlatched.internal.hashed.CellIterator;
import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HelpedStore;
import io.github.unlatched.internal.hashed.Remap;
import io.github.unlatched.internal.hashed.SlotScan;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.internal.helping.Request;
import io.github.unlatched.internal.store.Slots;
import io.github.unlatched.internal.views.Projection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The hash table of Dechev, LaBorde and Feldman: what reads and writes its {@link Spines}. A lookup
 * never retries, and an update replaces one slot's content.
 *
 * <p>{@code docs/design/wait-free-hash.md} gives the invariants and the arguments for them.
 */
class WaitFreeStore<K, V> extends HelpedStore<K, V> {
  final Spines spines;

  /** One slot for the root, which is then rebuilt like any spine, and absent until it is needed. */
  final @Nullable Object[] top = new Object[1];

  WaitFreeStore(int expectedSize) {
    this(
        new Spines(new Widths(Widths.ORDINARY, Widths.WIDEST, expectedSize), Spines.LONGEST_RUN),
        new Announcements(),
        Announcements.PATIENCE);
  }

  WaitFreeStore(Spines spines, Announcements announcements, int patience) {
    super(announcements, patience);
    this.spines = spines;
  }

  @Override
  @SuppressWarnings("unchecked") // Cells hold values of V.
  protected final @Nullable V find(Object key) {
    int hash = hashOf(key);
    Cell run = runOf(hash);
    return run == null ? null : (V) run.get(hash, key);
  }

  /** Returns the list that a hash leads to, or null. */
  final @Nullable Cell runOf(int hash) {
    Object content = Slots.read(top, 0);
    if (!(content instanceof Object[])) {
      content = Frozen.thaw(content);
    }
    int rest = hash;
    while (content instanceof Object[]) {
      Object[] spine = (Object[]) content;
      content = Slots.read(spine, rest & (spine.length - 1));
      if (content == null || content instanceof Cell) {
        return (Cell) content;
      }
      content = Frozen.thaw(content);
      rest >>>= Widths.bitsOf(spine);
    }
    return (Cell) content;
  }

  @Override
  protected final @Nullable Object attempt(
      int hash,
      Object key,
      @Nullable Object expected,
      @Nullable Object value,
      @Nullable Request request) {
    Place at = new Place(top, hash);
    Object run = at.content;
    if (!at.isOpen()) {
      if (!Proposal.settled(run, at.spine, at.slot)) {
        rebuildFirst(hash, false); // Help, never wait.
      }
      return RETRY;
    } else if (key == EVERY_KEY) {
      return run == null ? null : commit(at.spine, at.slot, run, null, run, request);
    }
    int index = RUNS.indexOf(run, hash, key);
    Object current = RUNS.valueOf(run, index, key);
    if (!writes(expected, current, value)) {
      return unchanged(at.spine, at.slot, run, expected, current);
    }
    Object content = spines.with(run, index, hash, key, value, at.consumed);
    if (request != null && run == null && content instanceof Cell && at.consumed < Integer.SIZE) {
      // Under contention, a spine sends the keys that fought over this slot to different ones.
      content = spines.expand((Cell) content, at.consumed);
    }
    return commit(at.spine, at.slot, run, content, current, request);
  }

  @Override
  @SuppressWarnings("unchecked") // Cells hold values of V.
  protected final @Nullable V remap(K key, Remap how, Object function, @Nullable V given) {
    int hash = hashOf(key);
    Place at = new Place(top, hash);
    if (!at.isOpen()) {
      return remapSlowly(hash, key, how, function, given);
    }
    int index = RUNS.indexOf(at.content, hash, key);
    V current = (V) RUNS.valueOf(at.content, index, key);
    if (how.keeps(current)) {
      return current;
    } else if (!Slots.stillHas(at.spine, at.slot, at.content)) {
      return remapSlowly(hash, key, how, function, given); // A key that left may have misled it.
    }
    V made = how.apply(function, key, current, given);
    if (current == null && made == null) {
      return null;
    }
    // The function may have removed a colliding key, which must then not be compared again.
    return Slots.stillHas(at.spine, at.slot, at.content)
            && tryWrite(
                at.spine,
                at.slot,
                at.content,
                spines.with(at.content, index, hash, key, made, at.consumed),
                hash,
                growth(current, made))
        ? made
        : finishRemap(hash, key, how, function, given, current, made);
  }

  @Override
  protected final void tidy(int hash, int growth, long reached) {
    if (growth < 0) {
      fold(hash);
    }
    Widths widths = spines.widths;
    if (growth != 0 && isTimeToCount(reached, widths.oddsOfAChange(), widths.capacity())) {
      widths.follow(counter);
      rebuildFirst(hash, true);
      // Removals in order of iteration never come back to a spine, so look at some other one too.
      rebuildFirst(Integer.reverse((hash + (int) reached) * 0x9E37_79B9), true);
    }
  }

  /** Folds upwards from a removed key, with two tries for each spine that could be on the way. */
  private void fold(int hash) {
    int tries = 2 * Integer.SIZE / spines.widths.ordinary;
    while (tries > 0 && rebuildFirst(hash, false)) {
      tries--;
    }
  }

  /**
   * Tries to rebuild the first spine on a hash's way that is frozen, or else of the wrong width or
   * sparse, as asked. Returns false if there is none.
   */
  private boolean rebuildFirst(int hash, boolean refits) {
    @Nullable Object[] parent = top;
    int consumed = 0;
    int parentSlot = 0;
    for (Object raw = Slots.read(parent, parentSlot); raw instanceof Object[]; ) {
      Object[] spine = (Object[]) raw;
      int bits = Widths.bitsOf(spine);
      int slot = Spines.slotOf(hash, consumed, spine);
      raw = Slots.read(spine, slot);
      boolean isDue =
          refits
              ? spines.widths.isMisfit(bits, consumed)
              : parent != top && !(raw instanceof Object[]) && Spines.shouldFold(spine);
      if (isDue || raw instanceof Frozen) {
        spines.tryRebuild(parent, parentSlot, spine, consumed);
        return true;
      }
      parent = spine;
      parentSlot = slot;
      consumed += bits;
    }
    return false;
  }

  @Override
  public final void clear() {
    endRespite();
    if (!tryWipe(top)) {
      removeAll(top);
      spines.widths.fitTo(counter.count());
      try {
        foldAll(top, 0);
      } catch (Throwable failure) {
        giveUp(failure);
      }
    }
    spines.widths.fitTo(counter.count());
  }

  /**
   * Tries once to empty each slot of a spine, with no memory, and tells whether it did. This
   * recursion and the next two end with the bits of the hash.
   */
  private boolean tryWipe(@Nullable Object[] spine) {
    boolean isEmpty = true;
    for (int slot = 0; slot < spine.length; slot++) {
      Object raw = Slots.read(spine, slot);
      Object content = Frozen.thaw(raw);
      if (content instanceof Object[]) {
        tryWipe((Object[]) content);
      }
      isEmpty &= raw == null || (raw == content && tryDrop(spine, slot, raw));
    }
    return isEmpty;
  }

  /** Removes a list; or a spine, with whatever an unfinished rebuild has frozen in it. */
  private boolean tryDrop(@Nullable Object[] spine, int slot, Object content) {
    helpOthers();
    long entries = Spines.tryFreezeGaps(content);
    if (entries < 0 || !Slots.replace(spine, slot, content, null)) { // Linearization point.
      return false;
    }
    counter.addSparingly(-entries);
    return true;
  }

  /** Removes each list, if need be by an update that others help. */
  private void removeAll(@Nullable Object[] spine) {
    for (int slot = 0; slot < spine.length; slot++) {
      Object content = Frozen.thaw(Slots.read(spine, slot));
      if (content instanceof Object[]) {
        removeAll((Object[]) content);
      } else if (content != null && !tryDrop(spine, slot, content)) {
        // A rebuild may have parted its cells.
        for (Cell cell = (Cell) content; cell != null; cell = cell.next()) {
          counter.addSparingly(-RUNS.count(emptySlot(cell.hash)));
        }
      }
    }
  }

  /** Rebuilds the spines below one that are sparse, or whose freezing has begun. */
  private void foldAll(@Nullable Object[] spine, int consumed) {
    for (int slot = 0; slot < spine.length; slot++) {
      Object content = Slots.read(spine, slot);
      if (content instanceof Object[]) {
        Object[] deeper = (Object[]) content;
        foldAll(deeper, consumed + Widths.bitsOf(deeper));
        helpOthers();
        if (Slots.read(deeper, 0) instanceof Frozen || Spines.isSparse(deeper)) {
          spines.tryRebuild(spine, slot, deeper, consumed);
        }
      }
    }
  }

  @Override
  protected final HashCursor<K, V> newCursor() {
    return new SpineCursor<>(this, new SlotScan(top));
  }

  @Override
  public final <T> Iterator<T> iterator(Projection<K, V, T> projection) {
    SpineCursor<K, V> cursor = new SpineCursor<>(this, new SlotScan(top).narrowed());
    return new CellIterator<>(this, projection, cursor, true, null);
  }

  /** The first slot on a hash's way that holds no spine. */
  private static final class Place {
    final @Nullable Object[] spine;
    final int slot;

    /** The bits that lead to the slot. */
    final int consumed;

    final @Nullable Object content;

    Place(@Nullable Object[] top, int hash) {
      @Nullable Object[] here = top;
      int index = 0;
      int bits = 0;
      Object found = Slots.read(here, index);
      while (found instanceof Object[]) {
        here = (Object[]) found;
        index = Spines.slotOf(hash, bits, here);
        bits += Widths.bitsOf(here);
        found = Slots.read(here, index);
      }
      spine = here;
      slot = index;
      consumed = bits;
      content = found;
    }

    /** Tells whether the slot is neither frozen nor under a proposal. */
    boolean isOpen() {
      return content == null || content instanceof Cell;
    }
  }
}
