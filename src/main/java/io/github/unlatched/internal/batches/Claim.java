package io.github.unlatched.internal.batches;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.snapshots.Succession;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.tree.Links;
import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.PageState;
import io.github.unlatched.internal.tree.Pending;
import io.github.unlatched.internal.tree.Upkeep;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A batch's hold on one leaf. It keeps writers out and so fixes the leaf's range, absent keys
 * included. Placing it takes constant time, and the {@link Plan} is drawn up afterwards, so no
 * write can throw that work away. Readers see the old entries until the batch is committed, and
 * after that the first of them swaps the plan's page in.
 */
final class Claim extends Pending {
  private static final VarHandle PLAN = Handles.field(MethodHandles.lookup(), "plan", Plan.class);

  /** Stands for a claim in a page that has left its leaf, which an idle iterator may long keep. */
  private static final Pending RELEASED =
      new Pending() {
        @Override
        protected boolean settle(Node node, Page page) {
          return false;
        }

        @Override
        protected @Nullable Node help(Node node, Page page, boolean isInRing) {
          return null;
        }
      };

  final Commit commit;

  /** Where the batch had come to. */
  final Progress from;

  final Node leaf;
  final Page old;

  /** What a search of that gave for the start of its first edit. */
  final int found;

  private final Page claimed;

  /** Made beforehand, so that a batch which has filled the heap can let go of it. */
  final Page unclaimed;

  private volatile @Nullable Plan plan;

  private Claim(Commit commit, Progress from, Node leaf, Page old, int found) {
    this.commit = commit;
    this.from = from;
    this.leaf = leaf;
    this.old = old;
    this.found = found;
    // A claim is no version of its own, so the old stamp goes on.
    this.unclaimed = old.in(PageState.OPEN).prepared(old.stamp(), null);
    this.claimed = old.in(PageState.HELD).prepared(old.stamp(), this);
  }

  /** Returns null if the leaf has changed. */
  static @Nullable Claim tryPlace(Commit commit, Progress from, Node leaf, Page page, int found) {
    if (!leaf.makeUnboxed(page, page.from, page.to)) { // A claim cannot hold a box still.
      return null;
    }
    Succession.finish(leaf, page);
    Claim claim = new Claim(commit, from, leaf, page, found);
    return leaf.swap(page, claim.claimed) ? claim : null;
  }

  @Nullable Plan plan() {
    return plan;
  }

  /** Draws up a plan, and returns the one that stands; or null if a condition has failed. */
  @Nullable Plan draw() {
    if (plan == null) {
      PLAN.compareAndSet(this, (Plan) null, new Draft(this).tryPlan());
    }
    return plan;
  }

  @Override
  protected boolean settle(Node node, Page page) {
    if (!commit.isCommitted() || from.claim() != this) {
      return true;
    }
    leaf.swap(claimed, requireNonNull(plan).finished);
    return false;
  }

  @Override
  protected @Nullable Node help(Node node, Page page, boolean isInRing) {
    if (isInRing) {
      commit.end(new IllegalArgumentException("the order of the keys contradicts itself"));
    }
    Node obstacle = commit.advance();
    if (obstacle == null) {
      release();
    }
    return obstacle;
  }

  /** Lets writers in again, once the batch has ended or has no use for this claim. */
  void release() {
    if (leaf.page() == claimed) {
      leaf.swap(claimed, unclaimed);
    }
    claimed.pending = RELEASED;
    if (hasDeadNeighbour) {
      try {
        Links.unlinkDead(old.right());
      } catch (Throwable failure) {
        commit.trunk.giveUp(failure);
      }
    }
  }

  /** Does what follows any write, once the batch is committed and released. It never throws. */
  void followUp() {
    Plan done = requireNonNull(plan);
    try {
      if (done.edited != old) {
        Succession.finish(leaf, done.finished);
        Upkeep.afterBatch(leaf, old, done.edited, done.finished);
      }
    } catch (Throwable failure) {
      commit.trunk.giveUp(failure);
    }
  }
}
