package io.github.unlatched.internal.hashed;

import io.github.unlatched.internal.store.Slots;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Finds the occupied slots in a range of an array, which parts some hashes by their next low bits.
 * Where arrays nest, the scans of a cursor form a stack.
 */
public final class SlotScan {
  public final @Nullable Object[] slots;

  /** The scan to go on with after this one. */
  public final @Nullable SlotScan above;

  /** How many low bits the arrays above consume, and what all hashes here have in those. */
  private final int skipped;

  private final int residue;

  /** The slots from this one to the end have not been looked at. */
  private int position;

  private int end;

  /** A bit for each of the 32 slots before the position that is still to be handed out. */
  private int occupied;

  public SlotScan(@Nullable Object[] slots) {
    this(slots, null, 0, 0);
  }

  private SlotScan(@Nullable Object[] slots, @Nullable SlotScan above, int skipped, int residue) {
    this.slots = slots;
    this.above = above;
    this.skipped = skipped;
    this.residue = residue;
    this.end = (int) Math.min(slots.length, 1L << (Integer.SIZE - skipped));
  }

  /** Returns the next slot, or the next that is not null; or -1 at the end. */
  public int next(boolean skipsNull) {
    int found = occupied;
    for (; found == 0; position += Integer.SIZE) {
      if (position >= end) {
        return -1;
      }
      int count = Math.min(Integer.SIZE, end - position);
      found = skipsNull ? occupied(slots, position, count) : -1 >>> (Integer.SIZE - count);
    }
    occupied = found & (found - 1);
    return position - Integer.SIZE + Integer.numberOfTrailingZeros(found);
  }

  /** Takes no branch on a slot, which the processor would misjudge half of the time. */
  private static int occupied(@Nullable Object[] slots, int start, int count) {
    VarHandle.acquireFence(); // Plain reads are fresh enough after this, and their loop unrolls.
    int found = 0;
    for (int index = 0; index < count; index++) {
      found |= (slots[start + index] != null ? 1 : 0) << index;
    }
    return found;
  }

  /** Starts afresh on a range. */
  void limitTo(int start, int limit) {
    position = start;
    end = limit;
    occupied = 0;
  }

  /** Returns how many low bits of a hash lead to a slot here. That may be more than it has. */
  public int consumed() {
    return skipped + Integer.numberOfTrailingZeros(slots.length);
  }

  /** Returns what the hashes of a slot have in those bits. */
  public int residueOf(int slot) {
    return residue | (slot << skipped);
  }

  /** Returns a scan of the array below a slot, after which this one goes on. */
  public SlotScan below(int slot, @Nullable Object[] deeper) {
    return new SlotScan(deeper, this, consumed(), residueOf(slot));
  }

  /** Goes down for as long as all that is left is one slot with a nested array. */
  public SlotScan narrowed() {
    Object only = occupied == 0 && end - position == 1 ? Slots.read(slots, position) : null;
    return only instanceof Object[]
        ? new SlotScan((Object[]) only, above, consumed(), residueOf(position)).narrowed()
        : this;
  }

  /** Gives up about half of the slots that are left in the highest scan that has any to spare. */
  @Nullable SlotScan trySplit(HashCursor<?, ?> owner) {
    return trySplit(owner, 1);
  }

  private @Nullable SlotScan trySplit(HashCursor<?, ?> owner, int kept) {
    SlotScan upper = above == null ? null : above.trySplit(owner, 0);
    if (upper != null) {
      return upper;
    } else if (occupied != 0) {
      position += Integer.numberOfTrailingZeros(occupied) - Integer.SIZE;
      occupied = 0;
    }
    // Ids in order fill only a stretch of the slots, so it is that which is halved.
    int first = position;
    int last = end;
    while (last - first > 2 && owner.seemsEmpty(slots, first)) {
      first++;
    }
    while (last - first > 2 && owner.seemsEmpty(slots, last - 1)) {
      last--;
    }
    if (last - first <= kept) {
      return null;
    }
    upper = new SlotScan(slots, null, skipped, residue);
    upper.end = end;
    end = (first + last) >>> 1;
    upper.position = end;
    return upper;
  }
}
