package io.github.unlatched.waitfree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HelpedStore;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.internal.helping.Request;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Slots;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The hash table of Dechev, LaBorde and Feldman: what reads and writes its {@link Spines}. A lookup
 * never retries, and an update replaces one slot's content.
 *
 * <p>{@code docs/wait-free-hash.md} gives the invariants and the arguments for them.
 */
class WaitFreeStore<K, V> extends HelpedStore<K, V> {
  /** Their entries and keys fill a dozen cache lines, beside which the way to them costs little. */
  static final int NEIGHBOURS = 16;

  static {
    Handles.initialize(DataNode.class); // Loading it takes memory, and clear must do without.
  }

  final Spines spines;
  final int rootBits;
  final @Nullable Object[] root;

  /** Has a seed of its own, or a copy of another map would be filled one spine after another. */
  WaitFreeStore(int expectedSize) {
    this(
        new Spines(new Widths(Widths.ORDINARY, Widths.WIDEST), NEIGHBOURS),
        expectedSize,
        ThreadLocalRandom.current().nextInt(),
        new Announcements(),
        Announcements.PATIENCE);
  }

  WaitFreeStore(
      Spines spines, int expectedSize, int seed, Announcements announcements, int patience) {
    super(seed, spines.neighbours, announcements, patience);
    this.spines = spines;
    this.rootBits = Math.max(spines.widths.ordinary, bitsFor(expectedSize, 0.5));
    this.root = new Object[1 << rootBits];
  }

  @Override
  @SuppressWarnings("unchecked") // Nodes hold values of V.
  protected final @Nullable V find(Object key) {
    DataNode entry = entryOf(hash(key));
    return entry == null ? null : (V) entry.get(key);
  }

  /** Returns the entry of a hash, or null. */
  final @Nullable DataNode entryOf(int hash) {
    int place = placeOf(hash);
    int consumed = 0;
    for (@Nullable Object[] spine = root; ; ) {
      consumed += Widths.bitsOf(spine);
      Object content = Slots.read(spine, slotOf(place, consumed, spine));
      if (content != null && !(content instanceof Object[] || content instanceof DataNode)) {
        content = Frozen.thaw(content);
      }
      if (!(content instanceof Object[])) {
        return content == null ? null : ((DataNode) content).entryOf(hash);
      }
      spine = (Object[]) content;
    }
  }

  @Override
  protected final @Nullable Object attempt(
      int hash,
      Object key,
      @Nullable Object expected,
      @Nullable Object value,
      @Nullable Request request) {
    int place = placeOf(hash);
    @Nullable Object[] spine = root;
    int consumed = rootBits;
    int slot = slotOf(place, consumed, spine);
    Object raw = Slots.read(spine, slot);
    for (; raw instanceof Object[]; raw = Slots.read(spine, slot)) {
      spine = (Object[]) raw;
      consumed += Widths.bitsOf(spine);
      slot = slotOf(place, consumed, spine);
    }
    if (raw instanceof Frozen) {
      rebuildFirst(hash, false); // Help, never wait.
      return RETRY;
    } else if (Proposal.settled(raw, spine, slot)) {
      return RETRY;
    }
    DataNode node = (DataNode) raw;
    if (key == EVERY_KEY) {
      return node == null ? null : commit(spine, slot, node, null, node, request);
    }
    DataNode entry = node == null ? null : node.entryOf(hash);
    Object current = entry == null ? null : entry.get(key);
    if (!writes(expected, current, value)) {
      // A key that has left the slot may have been changed before it was compared.
      boolean hasCompared = entry != null && entry.key != key;
      return hasCompared && !Slots.stillHas(spine, slot, node)
          ? RETRY
          : unchanged(expected, current);
    }
    DataNode edited =
        entry == null
            ? new DataNode(hash, key, value)
            : current == null
                ? entry.adding(key, requireNonNull(value))
                : entry.changing(key, value);
    Object content;
    if (node == null) {
      // Under contention, a spine sends the keys that fought over this slot to different ones.
      boolean expands = request != null && endOfSlot(0, consumed) > spines.neighbours;
      content = expands ? spines.holding(requireNonNull(edited), consumed, spine) : edited;
    } else if (placeOf(node.hash) == place) {
      content = node.with(hash, edited, spines.neighbours);
    } else {
      content = spines.separate(node, requireNonNull(edited), consumed, spine);
    }
    return commit(spine, slot, node, content, current, request);
  }

  @Override
  protected final void tidy(int hash, int growth, long reached) {
    if (growth < 0) {
      fold(hash);
    }
    if (growth != 0 && isSampled(hash, spines.widths.oddsOfAChange())) {
      long count = counter.count();
      spines.widths.fitTo(count);
      rebuildFirst(hash, true);
      // Removals in order of position never come back to a spine, so look at some other one too.
      rebuildFirst((hash + (int) count) * 0x9E37_79B9, true);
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
    int place = placeOf(hash);
    @Nullable Object[] parent = root;
    int consumed = rootBits;
    int parentSlot = slotOf(place, consumed, parent);
    for (Object raw = Slots.read(parent, parentSlot); raw instanceof Object[]; ) {
      Object[] spine = (Object[]) raw;
      int bits = Widths.bitsOf(spine);
      int slot = slotOf(place, consumed + bits, spine);
      raw = Slots.read(spine, slot);
      boolean isDue =
          refits
              ? spines.widths.isMisfit(bits, consumed)
              : !(raw instanceof Object[]) && Spines.shouldFold(spine);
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
    if (!tryWipe(root)) {
      removeAll(root);
      try {
        foldAll(root, rootBits);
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

  /** Removes a node; or a spine, with whatever an unfinished rebuild has frozen in it. */
  private boolean tryDrop(@Nullable Object[] spine, int slot, Object content) {
    helpOthers();
    long entries = Spines.tryFreezeGaps(content);
    if (entries < 0 || !Slots.replace(spine, slot, content, null)) { // Linearization point.
      return false;
    }
    counter.addSparingly(-entries);
    return true;
  }

  /** Removes each node, if need be by an update that others help. */
  private void removeAll(@Nullable Object[] spine) {
    for (int slot = 0; slot < spine.length; slot++) {
      Object content = Frozen.thaw(Slots.read(spine, slot));
      if (content instanceof Object[]) {
        removeAll((Object[]) content);
      } else if (content != null && !tryDrop(spine, slot, content)) {
        DataNode removed = (DataNode) emptySlot(((DataNode) content).hash);
        counter.addSparingly(removed == null ? 0 : -removed.count());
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
  protected final @Nullable V remap(
      K key,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function,
      boolean isOnlyIfAbsent) {
    V current = find(key);
    return current != null && isOnlyIfAbsent
        ? current
        : finishRemap(
            hash(key), key, function, isOnlyIfAbsent, current, function.apply(key, current));
  }

  @Override
  protected final HashCursor<K, V> newCursor() {
    return new SpineCursor<>(this, 0, END);
  }
}
