package io.github.unlatched.waitfree;

import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.internal.store.Slots;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nested arrays of the table, which the paper calls spines, and the changes of their shape. A
 * slot holds null, a {@link DataNode} or a deeper spine; or a {@link Proposal} to replace one of
 * the first two; or any of the three {@link Frozen}.
 *
 * <pre>
 *   root [ . | 0x1c.. | * | . ]
 *                       |
 *                     [ 0x20.. | . | 0x2b.. | . ]
 * </pre>
 *
 * <p>A slot <em>expands</em> into a spine by one CAS. A spine with at most one node, or of the
 * wrong width, is <em>rebuilt</em>, and any thread may take any step of that:
 *
 * <ol>
 *   <li>Freeze each of its slots, and those of the spines below it.
 *   <li>Replace it in its parent's slot by its nodes, laid out afresh.
 * </ol>
 *
 * <p>Each recursion here ends with the bits of the hash.
 */
final class Spines {
  /** Each removal would search a wider one, whose emptied part may be long. */
  private static final int WIDEST_TO_FOLD = 64;

  final Widths widths;

  /** How many neighbouring hashes share a slot: a power of two. */
  final int neighbours;

  Spines(Widths widths, int neighbours) {
    this.widths = widths;
    this.neighbours = neighbours;
  }

  /** Returns a spine for the slot of two nodes whose places differ after the consumed bits. */
  Object[] separate(DataNode first, DataNode second, int consumed, Object[] parent) {
    Object[] spine = holding(first, consumed, parent);
    int deeper = consumed + Widths.bitsOf(spine);
    int slot = slotOf(second, deeper, spine);
    spine[slot] = spine[slot] == null ? second : separate(first, second, deeper, spine);
    return spine;
  }

  /** Returns a spine for the slot of one node. */
  Object[] holding(DataNode node, int consumed, Object[] parent) {
    int bits = widths.below(Widths.bitsOf(parent));
    Object[] spine = new Object[1 << bits];
    spine[slotOf(node, consumed + bits, spine)] = node;
    return spine;
  }

  /** Tells whether a removal should fold a spine. A wide one is left until the map shrinks. */
  static boolean shouldFold(@Nullable Object[] spine) {
    return spine.length <= WIDEST_TO_FOLD && isSparse(spine);
  }

  /** Tells whether a spine holds one node at most, and no deeper spine. */
  static boolean isSparse(@Nullable Object[] spine) {
    Object only = null;
    for (int slot = 0; slot < spine.length; slot++) {
      Object raw = Slots.read(spine, slot);
      if (raw != null && only != null) {
        return false; // With no cache miss on either.
      }
      only = raw == null ? only : raw;
    }
    return only == null || only instanceof DataNode;
  }

  /**
   * Tries each step of a rebuild once. It stops short only if another thread has changed a slot.
   *
   * @param consumed the bits that the parent and those above it consume
   */
  void tryRebuild(
      @Nullable Object[] parent, int parentSlot, @Nullable Object[] spine, int consumed) {
    List<DataNode> nodes = new ArrayList<>();
    if (tryFreeze(spine, nodes)) {
      Object content = layOut(nodes, 0, nodes.size(), consumed, Widths.bitsOf(parent));
      Slots.replace(parent, parentSlot, spine, content);
    }
  }

  /**
   * Freezes the empty slots in and below some content, which takes no memory. Returns the number of
   * its entries, or -1 if that leaves a slot that can still change.
   */
  static long tryFreezeGaps(@Nullable Object content) {
    if (!(content instanceof Object[])) {
      return content == null ? 0 : ((DataNode) content).count();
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

  /** Adds the nodes to a list, in order of position. */
  private static boolean tryFreeze(@Nullable Object[] spine, List<DataNode> nodes) {
    for (int slot = 0; slot < spine.length; slot++) {
      Object raw = Slots.read(spine, slot);
      if (!Frozen.tryFreeze(spine, slot, raw)) {
        raw = Slots.read(spine, slot); // Another helper may just have done it.
        if (!(raw instanceof Frozen)) {
          return false;
        }
      }
      Object content = Frozen.thaw(raw);
      if (content instanceof DataNode) {
        nodes.add((DataNode) content);
      } else if (content != null && !tryFreeze((Object[]) content, nodes)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Object layOut(
      List<DataNode> nodes, int start, int end, int consumed, int parentBits) {
    if (end - start <= 1) {
      return start == end ? null : nodes.get(start);
    }
    int bits = widths.after(consumed, parentBits);
    @Nullable Object[] spine = new Object[1 << bits];
    for (int first = start; first < end; ) {
      int slot = slotOf(nodes.get(first), consumed + bits, spine);
      int next = first + 1;
      while (next < end && slotOf(nodes.get(next), consumed + bits, spine) == slot) {
        next++;
      }
      spine[slot] = layOut(nodes, first, next, consumed + bits, bits);
      first = next;
    }
    return spine;
  }

  private int slotOf(DataNode node, int consumed, @Nullable Object[] spine) {
    return HashedStore.slotOf(node.hash & -neighbours, consumed, spine);
  }
}
