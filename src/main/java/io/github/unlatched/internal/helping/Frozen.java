package io.github.unlatched.internal.helping;

import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/** Seals a slot for good. Its content stays current until it has been given a new place. */
public final class Frozen {
  private static final Frozen EMPTY = new Frozen(null);

  private final @Nullable Object content;

  private Frozen(@Nullable Object content) {
    this.content = content;
  }

  /** Tries once to freeze a slot. Returns true if it is now frozen, by whichever thread. */
  public static boolean tryFreeze(@Nullable Object[] slots, int index, @Nullable Object raw) {
    return raw instanceof Frozen
        || (!Proposal.settled(raw, slots, index)
            && Slots.replace(slots, index, raw, raw == null ? EMPTY : new Frozen(raw)));
  }

  /** Returns what a slot holds for a reader, be it frozen, under a {@link Proposal} or neither. */
  public static @Nullable Object thaw(@Nullable Object raw) {
    if (raw instanceof Frozen) {
      return ((Frozen) raw).content;
    }
    return raw instanceof Proposal ? ((Proposal) raw).content() : raw;
  }
}
