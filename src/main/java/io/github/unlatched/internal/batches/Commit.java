package io.github.unlatched.internal.batches;

import static java.util.Objects.requireNonNullElse;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.snapshots.Stamp;
import io.github.unlatched.internal.store.Slots;
import io.github.unlatched.internal.tree.Helping;
import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.PageState;
import io.github.unlatched.internal.tree.Search;
import io.github.unlatched.internal.tree.Trunk;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to apply a batch, after Jiffy by Kobus, Kokociński and Wojciechowski. Any thread may
 * take the first two steps:
 *
 * <ol>
 *   <li>From left to right, put a {@link Claim} on each leaf whose range holds one of the keys. A
 *       condition that fails or a key that throws ends the attempt, and the claims are released.
 *   <li>With all claims in, it is ready. The first thread to see that stamps it, which commits it.
 *   <li>The caller counts the change, and does the upkeep of each leaf.
 * </ol>
 */
public final class Commit {
  final Trunk trunk;

  /** In ascending order, one for each key. */
  final Edit[] edits;

  /** The claim that counts, at the index of its first edit. Any other is only ever released. */
  private final Object[] claims;

  /** Null; then this, when ready, and the stamp; or else false, or what was thrown. */
  private final AtomicReference<@Nullable Object> state = new AtomicReference<>();

  /** Made beforehand, since stamping must take no memory. */
  private final Stamp origin = Stamp.origin();

  /** An edit before which all are claimed. */
  private volatile int progress;

  Commit(Trunk trunk, Edit[] edits) {
    this.trunk = trunk;
    this.edits = edits;
    this.claims = new Object[edits.length];
    state.compareAndSet(null, null); // The first run takes memory to link it.
  }

  /** Prepares a batch's calls, given in the order in which they were made. */
  public static Commit of(Trunk trunk, List<Edit> calls) {
    Comparator<Edit> byKey = (left, right) -> Order.compare(trunk.order, left.key, right.key);
    Edit[] sorted = calls.toArray(new Edit[0]);
    Arrays.sort(sorted, byKey); // Stable, so the calls on one key keep their order.
    int keys = 0;
    for (Edit edit : sorted) {
      if (keys > 0 && byKey.compare(sorted[keys - 1], edit) == 0) {
        sorted[keys - 1] = sorted[keys - 1].then(edit);
      } else {
        sorted[keys++] = edit;
      }
    }
    trunk.sweepIfNeeded();
    return new Commit(trunk, keys == sorted.length ? sorted : Arrays.copyOf(sorted, keys));
  }

  /** Returns whether the conditions held, or throws what any thread met on its behalf. */
  @SuppressWarnings("unchecked") // Rethrows any exception as it is.
  public <X extends Throwable> boolean run() throws X {
    try {
      for (Node obstacle = advance(); obstacle != null; obstacle = advance()) {
        Helping.finish(obstacle);
      }
    } catch (Throwable noRoom) {
      fail(noRoom);
    }
    boolean isCommitted = stamp() != null;
    int growth = 0;
    for (Claim claim = claimAt(0); claim != null; claim = claimAt(claim.end)) {
      claim.release();
      growth += claim.growth();
    }
    if (isCommitted && growth != 0) {
      trunk.count(growth);
    }
    // From the right, so that no walk has to pass a run of leaves that have died together.
    for (int index = claims.length - 1; isCommitted && index >= 0; index--) {
      Claim claim = claimAt(index);
      if (claim != null) {
        claim.followUp();
      }
    }
    VarHandle.storeStoreFence(); // The user may go on to change the keys that this has removed.
    Object outcome = state.get();
    if (outcome instanceof Throwable) {
      throw (X) outcome;
    }
    return isCommitted;
  }

  /** Takes step 1. Returns a node that is in the way, or null if the step is over. */
  @Nullable Node advance() {
    try {
      return claimTheRest();
    } catch (Throwable thrown) {
      fail(thrown);
      return null;
    }
  }

  /** Takes step 2 if it is due. Returns null unless the batch is committed. */
  @Nullable Stamp stamp() {
    if (state.get() == this) {
      // Linearization point: the winner's read of the clock.
      state.compareAndSet(this, requireNonNullElse(Stamp.now(trunk), origin));
    }
    Object outcome = state.get();
    return outcome instanceof Stamp ? (Stamp) outcome : null;
  }

  /** Ends the attempt for an exception, or for a condition with false; unless it is ready. */
  void fail(Object cause) {
    state.compareAndSet(null, cause);
  }

  boolean counts(Claim claim) {
    return claimAt(claim.first) == claim;
  }

  private @Nullable Node claimTheRest() {
    for (int first = progress; state.get() == null; ) {
      Claim known = claimAt(first);
      if (known != null) {
        first = known.end;
        progress = first;
      } else if (first == edits.length) {
        state.compareAndSet(null, this);
      } else {
        Node obstacle = tryClaim(first);
        if (obstacle != null) {
          return obstacle;
        }
      }
    }
    return null;
  }

  private @Nullable Node tryClaim(int first) {
    Object probe = trunk.probeFor(edits[first].key);
    Search read = new Search(trunk.leafOf(probe), probe);
    Claim claim = read.page.state == PageState.HELD ? (Claim) read.page.pending : null;
    if (state.get() != null) {
      return null; // Asked after the page was read, so a late CAS cannot follow the commit.
    } else if (read.page.isWritable()) {
      claim = Claim.tryPlace(this, first, read);
    } else if (claim == null || claim.commit != this || claim.first != first) {
      return read.leaf;
    }
    if (claim != null) {
      Slots.replace(claims, first, null, claim);
      if (!counts(claim) || state.get() != null) {
        claim.release(); // The caller may have been by already.
      }
    }
    return null;
  }

  private @Nullable Claim claimAt(int index) {
    return index == claims.length ? null : (Claim) Slots.read(claims, index);
  }
}
