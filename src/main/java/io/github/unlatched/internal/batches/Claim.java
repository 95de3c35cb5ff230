package io.github.unlatched.internal.batches;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.snapshots.Stamp;
import io.github.unlatched.internal.snapshots.Succession;
import io.github.unlatched.internal.tree.Links;
import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.PageState;
import io.github.unlatched.internal.tree.Pending;
import io.github.unlatched.internal.tree.Search;
import io.github.unlatched.internal.tree.Splits;
import io.github.unlatched.internal.tree.Upkeep;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A batch's hold on one leaf. It keeps writers out and so fixes the leaf's range, absent keys
 * included. It carries the finished page, so nothing can fail once the batch is committed. Until
 * then readers see the old entries, and after that the first of them swaps the finished page in.
 */
final class Claim extends Pending {
  final Commit commit;

  /** It covers the edits from {@code first} to {@code end - 1}. */
  final int first;

  final int end;
  private final Node leaf;

  /** What a search of the old page gave for each. */
  private final int[] found;

  private final Page old;
  private final Page claimed;

  /** The old page if nothing changes. */
  private final Page edited;

  private final Page finished;

  /** Made beforehand too, so that a batch which has filled the heap can let go of it. */
  private final Page unclaimed;

  private Claim(Commit commit, int first, Search read, int[] found) {
    this.commit = commit;
    this.first = first;
    this.end = first + found.length;
    this.leaf = read.leaf;
    this.found = found;
    this.old = read.page;
    this.edited = edit();
    // A claim is no version of its own, so the old stamp goes on.
    this.unclaimed = old.in(PageState.OPEN).prepared(old.stamp(), null);
    if (edited == old) {
      finished = unclaimed;
    } else {
      int side = found[0] == ~old.to ? 1 : 0;
      finished = Splits.fit(leaf, edited, side).prepared(null, new Succession(old));
    }
    this.claimed = old.in(PageState.HELD).prepared(old.stamp(), this);
  }

  /** Returns null if the leaf has changed, or a condition has failed. */
  static @Nullable Claim tryPlace(Commit commit, int first, Search read) {
    Page page = read.page;
    if (!read.leaf.makeUnboxed(page, page.from, page.to)) { // A claim cannot hold a box still.
      return null;
    }
    int[] found = search(commit, first, read);
    for (int index = 0; index < found.length; index++) {
      Object current = page.value(found[index]);
      if (!commit.edits[first + index].isMetBy(current)) {
        if (read.leaf.has(page)) {
          commit.fail(false); // The read of the page is the linearization point.
        }
        return null;
      }
    }
    Succession.finish(read.leaf, page);
    Claim claim = new Claim(commit, first, read, found);
    return read.leaf.swap(page, claim.claimed) ? claim : null;
  }

  /** Searches for each key that lies in the leaf's range. */
  private static int[] search(Commit commit, int first, Search read) {
    int[] found = {read.found};
    int count = 1;
    for (; first + count < commit.edits.length; count++) {
      int slot = read.page.search(commit.edits[first + count].key, commit.trunk.order);
      if (read.page.endsBelow(slot)) {
        break;
      }
      found = count < found.length ? found : Arrays.copyOf(found, 4 * count);
      found[count] = slot;
    }
    return count == found.length ? found : Arrays.copyOf(found, count);
  }

  @Override
  protected boolean settle(Node node, Page page) {
    Stamp stamp = commit.stamp();
    if (stamp == null || !commit.counts(this)) {
      return true;
    } else if (edited != old) {
      finished.offerStamp(stamp);
    }
    leaf.swap(claimed, finished);
    return false;
  }

  @Override
  protected @Nullable Node help(Node node, Page page, boolean isInRing) {
    if (isInRing) {
      commit.fail(new IllegalArgumentException("the order of the keys contradicts itself"));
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
    if (hasDeadNeighbour) {
      try {
        Links.unlinkDead(old.right());
      } catch (Throwable failure) {
        commit.trunk.giveUp(failure);
      }
    }
  }

  int growth() {
    return edited.size() - old.size();
  }

  /** Does what follows any write, once the batch is committed and released. It never throws. */
  void followUp() {
    try {
      if (edited != old) {
        Succession.finish(leaf, finished);
        if (finished != edited || (edited.next != null && hasLostBoundOrSize())) {
          Upkeep.afterChange(leaf, old, edited, finished);
        }
      }
    } catch (Throwable failure) {
      commit.trunk.giveUp(failure);
    }
  }

  private boolean hasLostBoundOrSize() {
    return found[found.length - 1] >= old.to - 1 || edited.size() < commit.trunk.minSize(0);
  }

  private Page edit() {
    Edit only = commit.edits[first];
    if (old.size() == 0) {
      // Nothing else would find out that the key cannot be compared.
      Order.compare(commit.trunk.order, only.key, only.key);
    }
    int slot = found[0];
    if (found.length > 1) {
      return rebuild();
    } else if (!only.isWrite || (slot < 0 && only.value == null)) {
      return old;
    } else if (only.value == null) {
      return (Page) old.without(slot, slot + 1);
    } else if (slot >= 0) {
      return only.dropsStoredKey ? rebuild() : (Page) old.withValue(slot, only.value);
    }
    return old.fits(only.key)
        ? (Page) old.with(~slot, only.key, only.value, commit.trunk.tree.birthIn(old))
        : rebuild();
  }

  private Page rebuild() {
    RunBuilder entries = commit.trunk.builder(true, old.size() + found.length);
    int copied = old.from;
    boolean isChanged = false;
    for (int index = 0; index < found.length; index++) {
      Edit edit = commit.edits[first + index];
      // The slots ascend, unless the order contradicts itself.
      boolean isPresent = found[index] >= copied;
      if (edit.isWrite && (isPresent || edit.value != null)) {
        int slot = Math.max(copied, Page.ceiling(found[index], true));
        entries.add(old, copied, slot);
        if (edit.value != null && isPresent && !edit.dropsStoredKey) {
          entries.add(old.steadyKey(slot), edit.value, old.birth(slot));
        } else if (edit.value != null) {
          entries.add(edit.key, edit.value, commit.trunk.tree.birthIn(old));
        }
        copied = isPresent ? slot + 1 : slot;
        isChanged = true;
      }
    }
    return isChanged ? old.holding(entries.add(old, copied, old.to).build()) : old;
  }
}
