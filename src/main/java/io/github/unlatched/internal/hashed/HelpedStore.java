package io.github.unlatched.internal.hashed;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.internal.helping.Request;
import io.github.unlatched.internal.store.Expected;
import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * A hashed store whose updates each replace the immutable content of one slot. Given {@link
 * Announcements} they are wait-free, by Kogan and Petrank's fast and slow path: an update first
 * finishes all that are announced, then tries a few times, and then announces itself.
 *
 * <p>{@code docs/design/wait-freedom.md} derives the bound.
 */
public abstract class HelpedStore<K, V> extends HashedStore<K, V> {
  /** What an attempt returns if it has not settled the matter. */
  protected static final Object RETRY = Request.RETRY;

  /** The key of an attempt that empties the slot of its hash. */
  protected static final Object EVERY_KEY = new Object();

  private final @Nullable Announcements announcements;
  private final int patience;

  /** How many updates are yet to go without tidying. A hint, so races on it are harmless. */
  private int respite;

  static {
    // The first run takes memory to link it, and clear must do without.
    Object[] slot = new Object[1];
    Frozen.tryFreeze(slot, 0, Slots.read(slot, 0));
  }

  /** Without announcements the store is only lock-free. */
  protected HelpedStore(@Nullable Announcements announcements, int patience) {
    this.announcements = announcements;
    this.patience = patience;
  }

  /**
   * Tries an update once, in a bounded number of steps, ending in {@link #commit} if it has to
   * write. It may return {@link #RETRY} only if some slot or table has changed meanwhile.
   *
   * @param request the request being helped, or null for a caller's own try
   */
  protected abstract @Nullable Object attempt(
      int hash,
      Object key,
      @Nullable Object expected,
      @Nullable Object value,
      @Nullable Request request);

  /**
   * Reshapes the structure, in a bounded number of steps, after any update.
   *
   * @param reached for {@link #isTimeToCount}, if there was any growth
   */
  protected abstract void tidy(int hash, int growth, long reached);

  public final boolean isWaitFree() {
    return announcements != null;
  }

  @Override
  @SuppressWarnings("unchecked") // Slots hold values of V.
  protected final @Nullable V update(
      int hash, Object key, @Nullable Object expected, @Nullable V value) {
    Object found = apply(hash, key, expected, value);
    boolean wasMet = expected instanceof EqualTo ? found != null : Expected.isMet(expected, found);
    afterUpdate(hash, wasMet ? growth(found, value) : 0);
    return (V) found;
  }

  /** Applies a function by ordinary updates, of which the first only reads. */
  protected final @Nullable V remapSlowly(
      int hash, K key, Remap how, Object function, @Nullable V given) {
    return remap(hash, key, how, function, given, update(hash, key, null, null));
  }

  /** Tries once to make a whole update of a slot that the caller has searched already. */
  protected final boolean tryWrite(
      @Nullable Object[] slots,
      int index,
      @Nullable Object before,
      @Nullable Object after,
      int hash,
      int growth) {
    helpOthers();
    if (!Slots.replace(slots, index, before, after)) { // Linearization point.
      return false;
    }
    afterUpdate(hash, growth);
    return true;
  }

  protected static int growth(@Nullable Object oldValue, @Nullable Object newValue) {
    return (newValue == null ? 0 : 1) - (oldValue == null ? 0 : 1);
  }

  /** Counts an update, and tidies after it. */
  protected final void afterUpdate(int hash, int growth) {
    long reached = growth == 0 ? 0 : counter.add(growth);
    if (respite > 0) {
      respite--;
      return;
    }
    try {
      tidy(hash, growth, reached);
    } catch (Throwable failure) {
      // Each failed allocation costs a collection, so a loop of updates must not make one each.
      respite = failure instanceof OutOfMemoryError ? size() / 2 : 0;
      giveUp(failure);
    }
  }

  /** Has every update tidy again, as they must once a clear has given memory back. */
  protected final void endRespite() {
    respite = 0;
  }

  /** Empties a hash's slot as one update, and returns the attempt's result. Does not count. */
  protected final @Nullable Object emptySlot(int hash) {
    return apply(hash, EVERY_KEY, null, null);
  }

  /** Finishes the announced updates, as a writer must before each change that it starts. */
  protected final void helpOthers() {
    if (announcements != null) {
      announcements.helpAll();
    }
  }

  /**
   * Compares inside the update, where a read followed by a write could lose for ever, or be misled
   * by a key that has left.
   */
  @Override
  protected final boolean updateIfEqual(Object key, Object expected, @Nullable V value) {
    return update(key, new EqualTo(expected), value) != null;
  }

  /** Tells whether a lookup that has lost some tries should become an update that others help. */
  protected final boolean isStarving(int tries) {
    return announcements != null && tries >= patience;
  }

  /** Tells whether an update has to write, given the key's current value. */
  protected static boolean writes(
      @Nullable Object expected, @Nullable Object current, @Nullable Object value) {
    if (expected instanceof EqualTo) {
      Object wanted = ((EqualTo) expected).value;
      return current != null && (wanted == current || wanted.equals(current));
    }
    return Expected.writes(expected, current, value);
  }

  /** Returns the result of an attempt that has searched a slot's content, and does not write. */
  protected static @Nullable Object unchanged(
      @Nullable Object[] slots,
      int index,
      @Nullable Object content,
      @Nullable Object expected,
      @Nullable Object current) {
    if (!Slots.stillHas(slots, index, content)) {
      return RETRY; // A key that has left may have been changed before it was compared.
    }
    return expected instanceof EqualTo ? null : current;
  }

  /** Replaces a slot's content, and returns the result of the attempt. */
  protected static @Nullable Object commit(
      @Nullable Object[] slots,
      int index,
      @Nullable Object before,
      @Nullable Object after,
      @Nullable Object found,
      @Nullable Request request) {
    if (request == null) {
      return Slots.replace(slots, index, before, after) ? found : RETRY; // Linearization point.
    }
    Proposal proposal = new Proposal(request, before, after, found);
    if (Slots.replace(slots, index, before, proposal)) {
      Proposal.settled(proposal, slots, index);
    }
    return RETRY; // The request's outcome tells.
  }

  private @Nullable Object apply(
      int hash, Object key, @Nullable Object expected, @Nullable Object value) {
    helpOthers();
    for (int tries = 0; !isStarving(tries); tries++) {
      Object found = attempt(hash, key, expected, value, null);
      if (found != RETRY) {
        return found;
      }
    }
    Request request =
        new Request() {
          private final Thread caller = Thread.currentThread();

          /** Once a helper has run out of memory, others leave the update to its caller. */
          private volatile @Nullable OutOfMemoryError shortage;

          @Override
          protected @Nullable Object attempt() {
            OutOfMemoryError known = shortage;
            if (known != null && Thread.currentThread() != caller) {
              throw known;
            }
            try {
              return HelpedStore.this.attempt(hash, key, expected, value, this);
            } catch (OutOfMemoryError full) {
              shortage = full;
              throw full;
            }
          }
        };
    requireNonNull(announcements).perform(request);
    return request.<RuntimeException>result();
  }

  /** The condition that a value equals another. An update that fails it reports no value. */
  private static final class EqualTo {
    final Object value;

    EqualTo(Object value) {
      this.value = value;
    }
  }
}
