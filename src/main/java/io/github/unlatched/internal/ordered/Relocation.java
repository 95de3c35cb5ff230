package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cursor's place after its run has been replaced. A <em>survivor</em> is an entry that has
 * never left: the same key object, with the same birth.
 *
 * <p>If the cursor's own entry survives, go on from it. Otherwise its key may have been changed. So
 * on each side take the nearest survivor among the keys that it remembers, or for want of one the
 * last of those keys, as a <em>fence</em>. Search for the own key, and go on from there if that is
 * between the fences. If not, go on from a survivor: after the one behind, or else at the one
 * ahead.
 *
 * <p>No key that was left alone lies between the two nearest survivors, so any place between them
 * is right for all such keys. And an own key that has not changed leads to its very place. {@code
 * docs/design/traversal.md} has the rest of the argument.
 */
final class Relocation {
  private final Bookmark<?, ?> mark;
  private final int step;

  /** Whether the own entry is still to be returned. */
  private final boolean inclusive;

  /** What the cursor's leaf has now; and the leaves on both sides, once they are needed. */
  private final LeafRead leaf;

  private @Nullable LeafRead above;
  private @Nullable LeafRead below;

  Relocation(Bookmark<?, ?> mark, boolean inclusive) {
    this.mark = mark;
    this.step = mark.step;
    this.inclusive = inclusive;
    this.leaf = LeafRead.entering(mark.holder.again(), step);
  }

  /** Returns where to go on: null at the end, and a read on no entry if a leaf has changed. */
  @Nullable LeafRead tryFind() {
    Run run = mark.run;
    LeafRead own =
        leaf.survivor(mark.key(), run.birth(mark.slot), leaf.run.from + mark.slot - run.from);
    if (own == null && run.hasFixedKeys()) {
      return mark.store.seek(mark.key(), inclusive, step);
    } else if (own == null) {
      above = leaf.beside(1);
      below = leaf.beside(-1);
      own = survivor(mark.key(), run.birth(mark.slot));
    }
    if (own != null) {
      return inclusive ? own : own.atOrBeside(own.slot + step, step);
    }
    return withinRange(betweenFences(fence(-step), fence(step)));
  }

  private @Nullable LeafRead betweenFences(Fence behind, Fence ahead) {
    LeafRead place = leaf.atOrBeside(leaf.slot, step); // For want of any key that can be compared.
    boolean isTrusted;
    try {
      place = mark.store.seek(mark.key(), inclusive, step);
      isTrusted = behind.admits(place) && ahead.admits(place);
    } catch (RuntimeException spoiled) {
      isTrusted = false;
    }
    if (!behind.stillStands() || !ahead.stillStands()) {
      return tooOld();
    } else if (!isTrusted && behind.survivor != null) {
      return behind.survivor.atOrBeside(behind.survivor.slot + step, step);
    }
    return !isTrusted && ahead.survivor != null ? ahead.survivor : place;
  }

  /** A key that has changed, or a survivor outside the range, can lead to before its start. */
  private @Nullable LeafRead withinRange(@Nullable LeafRead place) {
    Object key = place == null || !place.isOnEntry() ? null : place.run.key(place.slot);
    if (place == null || key == null) {
      return place;
    }
    try {
      if (!mark.range.isBefore(mark.store.comparator(), key, step)) {
        return place;
      }
    } catch (RuntimeException keyFailed) {
      if (place.isCurrent()) { // Otherwise the key may have left, and been spoiled.
        throw keyFailed;
      }
    }
    return place.isCurrent() ? mark.store.seekStart(mark.range, step) : tooOld();
  }

  private Fence fence(int side) {
    Run run = mark.run;
    int slot = mark.slot;
    int distance = 0;
    for (int count = 1; ; count++) {
      slot += side;
      if (slot == run.slotAfter(side)) {
        run = mark.nearby(side, distance++);
        if (run == null) {
          return new Fence(side, null, null); // No key on this side was left alone.
        }
        slot = run.firstSlot(side);
      }
      Object key = run.key(slot);
      LeafRead survivor = key == null ? null : survivor(key, run.birth(slot));
      if (survivor != null || count == Bookmark.REACH) {
        return new Fence(side, key, survivor);
      }
    }
  }

  /** Looks near the old place, with no comparison, before it searches. */
  private @Nullable LeafRead survivor(Object key, int birth) {
    LeafRead found = survivorIn(leaf, key, birth);
    found = found != null ? found : survivorIn(above, key, birth);
    found = found != null ? found : survivorIn(below, key, birth);
    try {
      return found != null ? found : survivorIn(mark.store.seek(key, true, 1), key, birth);
    } catch (RuntimeException spoiled) {
      return null; // Its owner was free to do that only once it had left.
    }
  }

  private static @Nullable LeafRead survivorIn(@Nullable LeafRead read, Object key, int birth) {
    return read == null ? null : read.survivor(key, birth, read.slot);
  }

  private LeafRead tooOld() {
    return new LeafRead(mark.holder, mark.run, mark.run.to);
  }

  /** What bounds the place below (-1) or above (1). With no key, nothing does. */
  private final class Fence {
    final @Nullable LeafRead survivor;
    private final int side;
    private final @Nullable Object key;

    Fence(int side, @Nullable Object key, @Nullable LeafRead survivor) {
      this.side = side;
      this.key = key;
      this.survivor = survivor;
    }

    /** A survivor is held against the place and not the own key, which can change at any moment. */
    boolean admits(@Nullable LeafRead place) {
      if (key == null) {
        return true;
      } else if (survivor == null) {
        return isBeyond(key, mark.key());
      } else if (place == null) {
        return side != step;
      }
      Object next = place.run.key(place.slot);
      return next == key ? side == step : next == null || isBeyond(key, next);
    }

    /** Tells whether the survivor had not left, and changed, when it was compared. */
    boolean stillStands() {
      return survivor == null || survivor.isCurrent();
    }

    private boolean isBeyond(Object outer, Object inner) {
      return Integer.signum(Order.compare(mark.store.comparator(), outer, inner)) == side;
    }
  }
}
