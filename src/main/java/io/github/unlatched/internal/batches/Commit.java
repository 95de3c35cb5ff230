package io.github.unlatched.internal.batches;

import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.snapshots.Stamp;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.tree.Helping;
import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.PageState;
import io.github.unlatched.internal.tree.Pending;
import io.github.unlatched.internal.tree.Search;
import io.github.unlatched.internal.tree.Trunk;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to apply a batch, after Jiffy by Kobus, Kokociński and Wojciechowski. Any thread may
 * take the first two steps:
 *
 * <ol>
 *   <li>From left to right, put a {@link Claim} on each leaf whose range meets an edit, and draw up
 *       its {@link Plan}. A condition that fails or a key that throws ends the attempt, and the
 *       claims are released.
 *   <li>With all plans made, it is ready. The first thread to see that stamps it, which commits it.
 *   <li>The caller counts the change, and does the upkeep of each leaf.
 * </ol>
 */
public final class Commit {
  private static final VarHandle STATE =
      Handles.field(MethodHandles.lookup(), "state", Object.class);

  static {
    Handles.initialize(Claim.class, Outcome.class, Progress.class, Stamp.class);
  }

  final Trunk trunk;

  /** They ascend, and do not overlap. */
  final Edit[] edits;

  /** Whether it is to leave each leaf that it claims sealed, and else as it was. */
  final boolean seals;

  /** That of all its pages. */
  final Stamp stamp = new Stamp();

  final Progress start = new Progress(null, 0, null);

  /** Where to go on from. A late helper may set it back, which costs only steps. */
  private volatile Progress reached = start;

  /** Null; then an outcome, or what was thrown. */
  private volatile @Nullable Object state;

  Commit(Trunk trunk, Edit[] edits, boolean seals) {
    this.trunk = trunk;
    this.edits = edits;
    this.seals = seals;
    end(null); // The first run takes memory to link it.
  }

  /** Applies a batch's calls, in the order in which they were made, unless a condition fails. */
  public static boolean apply(Trunk trunk, List<Edit> calls) {
    trunk.beginWrite();
    Edit[] edits = Reduction.of(trunk.order, calls);
    List<TestedValue> tests = new ArrayList<>();
    for (Edit call : calls) {
      if (call.tested != null) {
        tests.add(call.tested);
      }
    }
    Outcome outcome = Outcome.OUTDATED;
    while (outcome == Outcome.OUTDATED) {
      for (TestedValue tested : tests) {
        if (!tested.passes(trunk)) {
          return false;
        }
      }
      outcome = new Commit(trunk, edits, false).run();
    }
    if (outcome == Outcome.TOO_LATE) {
      throw Trunk.sealed();
    }
    return outcome == Outcome.COMMITTED;
  }

  /** Claims the whole tree, and never lets go. */
  public static void seal(Trunk trunk) {
    trunk.sweepIfNeeded();
    trunk.expectSeal();
    new Commit(trunk, new Edit[] {new Edit(Range.ALL, false)}, true).run();
  }

  /** Throws what any thread met on its behalf. */
  @SuppressWarnings("unchecked") // Rethrows any exception as it is.
  <X extends Throwable> Outcome run() throws X {
    try {
      for (Node obstacle = advance(); obstacle != null; obstacle = advance()) {
        Helping.finish(obstacle);
      }
    } catch (Throwable noRoom) {
      end(noRoom);
    }
    Claim last = null;
    int growth = 0;
    for (Claim claim = start.claim(); claim != null; ) {
      claim.release();
      last = claim;
      Plan plan = claim.plan();
      growth += plan == null ? 0 : plan.edited.size() - claim.old.size();
      claim = plan == null ? null : plan.claim();
    }
    if (isCommitted()) {
      if (growth != 0) {
        trunk.count(growth);
      }
      // From the right, so that no walk has to pass a run of leaves that have died together.
      for (Claim claim = last; claim != null; claim = claim.from.previous) {
        claim.followUp();
      }
    }
    VarHandle.storeStoreFence(); // The user may go on to change the keys that this has removed.
    Object outcome = state;
    if (outcome instanceof Outcome) {
      return (Outcome) outcome;
    }
    throw (X) outcome;
  }

  /** Takes step 1. Returns a node that is in the way, or null if the step is over. */
  @Nullable Node advance() {
    try {
      return claimTheRest();
    } catch (Throwable thrown) {
      end(thrown);
      return null;
    }
  }

  /** Takes step 2 if it is due. */
  boolean isCommitted() {
    if (state != Outcome.COMMITTED) {
      return false;
    }
    stamp.setToNow(trunk); // Linearization point: the winner's read of the clock.
    return true;
  }

  /** Ends the attempt with an outcome or an exception, unless it has ended. */
  void end(@Nullable Object how) {
    STATE.compareAndSet(this, (Object) null, how);
  }

  private @Nullable Node claimTheRest() {
    for (Progress at = reached; state == null; ) {
      Claim claim = at.claim();
      if (claim != null) {
        Plan plan = claim.draw();
        at = plan == null ? at : plan;
        reached = at;
      } else if (at.edit == edits.length) {
        end(Outcome.COMMITTED);
      } else {
        Node obstacle = tryClaim(at);
        if (obstacle != null) {
          return obstacle;
        }
      }
    }
    return null;
  }

  private @Nullable Node tryClaim(Progress at) {
    Object key = edits[at.edit].key;
    Node leaf = at.onward != null ? at.onward : key == Edge.BOTTOM ? trunk.first(0) : null;
    if (leaf == null) {
      Object probe = trunk.probeFor(key);
      Search read = new Search(trunk.leafOf(probe), probe);
      return tryClaim(at, read.leaf, read.page, read.found);
    }
    Page page = leaf.page();
    for (; page.isDead(); page = leaf.page()) {
      leaf = page.right();
    }
    return tryClaim(at, leaf, page, ~page.from);
  }

  private @Nullable Node tryClaim(Progress at, Node leaf, Page page, int found) {
    Pending pending = page.pending;
    Claim claim = null;
    if (state != null) {
      return null; // Asked after the page was read, so a late CAS cannot follow the commit.
    } else if (page.isWritable()) {
      claim = Claim.tryPlace(this, at, leaf, page, found);
    } else if (page.state == PageState.SEALED) {
      end(Outcome.TOO_LATE);
    } else if (pending instanceof Claim && ((Claim) pending).from == at) {
      claim = (Claim) pending;
    } else {
      return leaf;
    }
    if (claim != null) {
      at.offer(claim);
      if (at.claim() != claim || state != null) {
        claim.release(); // The caller may have been by already.
      }
    }
    return null;
  }
}
