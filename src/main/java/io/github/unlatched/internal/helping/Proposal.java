package io.github.unlatched.internal.helping;

import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * One helper's way to carry out a {@link Request}, standing in the slot that it would change.
 * Several helpers may each get one into a slot, so that alone changes nothing:
 *
 * <ol>
 *   <li>A helper replaces the slot's content by a proposal.
 *   <li>Anyone offers it as the request's outcome. If that wins, it is the linearization point.
 *   <li>Anyone replaces it by the new content if it won, or by the old if it lost.
 * </ol>
 */
public final class Proposal {
  private final Request request;
  private final @Nullable Object before;
  private final @Nullable Object after;

  /** The key's value in the old content. */
  final @Nullable Object found;

  public Proposal(
      Request request, @Nullable Object before, @Nullable Object after, @Nullable Object found) {
    this.request = request;
    this.before = before;
    this.after = after;
    this.found = found;
  }

  /** If a slot held a proposal, takes steps 2 and 3 and returns true: it must be read again. */
  public static boolean settled(@Nullable Object raw, @Nullable Object[] slots, int index) {
    if (!(raw instanceof Proposal)) {
      return false;
    }
    Proposal proposal = (Proposal) raw;
    boolean won = proposal.request.decide(proposal);
    Slots.replace(slots, index, proposal, won ? proposal.after : proposal.before);
    return true;
  }

  @Nullable Object content() {
    return request.isDecidedBy(this) ? after : before;
  }
}
