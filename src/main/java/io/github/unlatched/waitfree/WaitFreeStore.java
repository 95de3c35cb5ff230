package io.github.unlatched.waitfree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HelpedStore;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.internal.helping.Request;
import io.github.unlatched.internal.store.Slots;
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
    super(0, 1, announcements, patience);
    this.spines = spines;
    // A spine takes as much as 20 slots of the root, so spare slots there soon pay for themselves.
    this.rootBits = Math.max(spines.bits, bitsFor(expectedSize, 0.5));
    this.root = new Object[1 << rootBits];
  }

  @Override
  @SuppressWarnings("unchecked") // Nodes hold values of V.
  protected final @Nullable V find(Object key) {
    int hash = hash(key);
    DataNode node = nodeOnPath(hash);
    return node == null ? null : (V) node.get(hash, key);
  }

  /** Returns the node at the end of a hash's path, which may be of another hash. */
  final @Nullable DataNode nodeOnPath(int hash) {
    Object content = root;
    for (int consumed = rootBits; content instanceof Object[]; consumed += spines.bits) {
      Object[] spine = (Object[]) content;
      content = Frozen.thaw(Slots.read(spine, slotOf(hash, consumed, spine)));
    }
    return (DataNode) content;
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
    if (key == EVERY_KEY) {
      return node == null ? null : commit(end.spine, end.slot, node, null, node, request);
    }
    Object current = node == null ? null : node.get(hash, key);
    if (!writes(expected, current, value)) {
      // A key that has left the slot may have been changed before it was compared.
      boolean hasCompared = node != null && node.hash == hash && node.key != key;
      return hasCompared && Slots.read(end.spine, end.slot) != node
          ? RETRY
          : unchanged(expected, current);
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

  @Override
  public final void clear() {
    clear(root);
  }

  /** Empties a spine, and folds those below it. The recursion ends with the bits of the hash. */
  private void clear(@Nullable Object[] spine) {
    for (int slot = 0; slot < spine.length; slot++) {
      Object content = Frozen.thaw(Slots.read(spine, slot));
      if (content instanceof DataNode) {
        remove(spine, slot, (DataNode) content);
      } else if (content != null) {
        clear((Object[]) content);
        foldIfSparse(spine, slot, (Object[]) content);
      }
    }
  }

  private void remove(@Nullable Object[] spine, int slot, DataNode node) {
    helpOthers();
    if (Slots.replace(spine, slot, node, null)) { // Linearization point.
      counter.add(-Collisions.countOf(node.key));
      return;
    }
    DataNode removed = (DataNode) emptySlot(node.hash);
    if (removed != null) {
      counter.add(-Collisions.countOf(removed.key));
      try {
        tidy(node.hash, -1);
      } catch (Throwable failure) {
        giveUp(failure);
      }
    }
  }

  private void foldIfSparse(@Nullable Object[] parent, int slot, @Nullable Object[] spine) {
    helpOthers();
    try {
      if (Spines.isSparse(spine)) {
        Spines.tryFold(parent, slot, spine);
      }
    } catch (Throwable failure) {
      giveUp(failure);
    }
  }

  @Override
  protected final HashCursor<K, V> cursor(long start, long end) {
    return new SpineCursor<>(this, start, end);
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
