package io.github.unlatched.waitfree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.Announcements;
import io.github.unlatched.internal.Frozen;
import io.github.unlatched.internal.HashCursor;
import io.github.unlatched.internal.HelpedStore;
import io.github.unlatched.internal.Proposal;
import io.github.unlatched.internal.Request;
import io.github.unlatched.internal.Slots;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The hash table of Dechev, LaBorde and Feldman: what reads and writes its {@link Spines}. A lookup
 * never retries, and an update replaces one slot's content.
 *
 * <p>{@code docs/wait-free-hash.md} gives the invariants and the arguments for them.
 */
class WaitFreeStore<K, V> extends HelpedStore<K, V> {
  final Spines spines;
  final int rootBits;
  final @Nullable Object[] root;

  WaitFreeStore(int expectedSize) {
    this(new Spines(Spines.DEFAULT_BITS), expectedSize, new Announcements(), PATIENCE);
  }

  WaitFreeStore(Spines spines, int expectedSize, Announcements announcements, int patience) {
    super(0, announcements, patience);
    this.spines = spines;
    // A spine takes as much as 20 slots of the root, so spare slots there soon pay for themselves.
    this.rootBits = Math.max(spines.bits, bitsFor(expectedSize, 0.5));
    this.root = new Object[1 << rootBits];
  }

  @Override
  @SuppressWarnings("unchecked") // Nodes hold values of V.
  protected final @Nullable V find(Object key) {
    int hash = hash(key);
    Object content = root;
    for (int consumed = rootBits; content instanceof Object[]; consumed += spines.bits) {
      Object[] spine = (Object[]) content;
      content = Frozen.thaw(Slots.read(spine, slotOf(hash, consumed, spine)));
    }
    return content == null ? null : (V) ((DataNode) content).get(hash, key);
  }

  @Override
  protected final @Nullable Object attempt(
      int hash,
      Object key,
      @Nullable Object expected,
      @Nullable Object value,
      @Nullable Request request) {
    Descent end = new Descent(hash);
    if (end.raw instanceof Frozen) {
      end.tryFold(); // Help, never wait.
      return RETRY;
    } else if (Proposal.settled(end.raw, end.spine, end.slot)) {
      return RETRY;
    }
    DataNode node = (DataNode) end.raw;
    Object current = node == null ? null : node.get(hash, key);
    if (!writes(expected, current, value)) {
      return unchanged(expected, current);
    }
    Object edited;
    if (node == null) {
      // Under contention, a spine sends the keys that fought over this slot to different ones.
      DataNode added = new DataNode(hash, key, value);
      boolean expands = request != null && end.consumed < Integer.SIZE;
      edited = expands ? spines.holding(added, end.consumed) : added;
    } else if (node.hash != hash) {
      edited = spines.separate(node, new DataNode(hash, key, value), end.consumed);
    } else {
      edited =
          current == null ? node.adding(key, requireNonNull(value)) : node.changing(key, value);
    }
    return commit(end.spine, end.slot, node, edited, current, request);
  }

  /** Folds upwards from a removed key, with two tries for each spine that could be on the way. */
  @Override
  protected final void tidy(int hash, int growth) {
    if (growth >= 0) {
      return;
    }
    for (int tries = 2 * Integer.SIZE / spines.bits; tries > 0; tries--) {
      Descent end = new Descent(hash);
      if (!(end.raw instanceof Frozen) && (end.spine == root || !Spines.isSparse(end.spine))) {
        return;
      }
      end.tryFold();
    }
  }

  /** Reads on to the end of the first spine that ends, or of a few slots of a wide root. */
  @Override
  protected final long read(long position, HashCursor<K, V> cursor) {
    @Nullable Object[] spine = root;
    int consumed = rootBits;
    for (long next = position; ; ) {
      int slot = slotOf((int) next, consumed, spine);
      Object content = Frozen.thaw(Slots.read(spine, slot));
      if (content instanceof Object[]) {
        spine = (Object[]) content;
        consumed += spines.bits;
        continue;
      } else if (content != null) {
        DataNode node = (DataNode) content;
        cursor.offer(node.hash, node.key, node.value);
      }
      next = endOfSlot(next, consumed);
      if (slotOf((int) next, consumed, spine) <= slot || slot % 16 == 15) {
        return next;
      }
    }
  }

  @Override
  protected final void dropNodes() {
    Arrays.fill(root, null);
  }

  /** A writer's way down, which ends at the first slot that holds anything but a spine. */
  private final class Descent {
    @Nullable Object[] parent = root;
    int parentSlot;
    @Nullable Object[] spine = root;
    int slot;
    int consumed = rootBits;
    @Nullable Object raw;

    Descent(int hash) {
      for (; ; consumed += spines.bits) {
        slot = slotOf(hash, consumed, spine);
        raw = Slots.read(spine, slot);
        if (!(raw instanceof Object[])) {
          return;
        }
        parent = spine;
        parentSlot = slot;
        spine = (Object[]) raw;
      }
    }

    void tryFold() {
      Spines.tryFold(parent, parentSlot, spine);
    }
  }
}
