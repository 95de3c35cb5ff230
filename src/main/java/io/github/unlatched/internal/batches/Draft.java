package io.github.unlatched.internal.batches;

import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.snapshots.Succession;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.PageState;
import io.github.unlatched.internal.tree.Splits;
import io.github.unlatched.internal.tree.Trunk;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's work towards the {@link Plan} for a claim. It changes nothing in the tree. */
final class Draft {
  private final Claim claim;
  private final Commit commit;
  private final Trunk trunk;
  private final Page old;
  private final int first;

  /**
   * For each edit that meets the leaf, the first slot that it covers and the one after its last.
   */
  private int[] spans = new int[2];

  private int count;

  /** Whether the last of them is a range that goes on in the next leaf. */
  private boolean goesOn;

  Draft(Claim claim) {
    this.claim = claim;
    this.commit = claim.commit;
    this.trunk = commit.trunk;
    this.old = claim.old;
    this.first = claim.from.edit;
  }

  /** Returns null, and ends the batch, if a condition fails. */
  @Nullable Plan tryPlan() {
    findSpans();
    int writes = 0;
    int lastWrite = 0;
    for (int index = 0; index < count; index++) {
      Edit edit = commit.edits[first + index];
      boolean isPresent = end(index) > start(index);
      Outcome objection = edit.objectionTo(isPresent ? old.value(start(index)) : null);
      if (objection != null && !commit.seals) {
        commit.end(objection); // Linearization point, while the claim holds the page still.
        return null;
      } else if (edit.isWrite && (isPresent || edit.value != null)) {
        writes++;
        lastWrite = index;
      }
    }
    Page edited = writes == 0 ? old : writes == 1 ? applyOnly(lastWrite) : rebuild();
    return new Plan(
        claim, edited, finish(edited), first + count - (goesOn ? 1 : 0), goesOn ? old.next : null);
  }

  /** A gap belongs to the leaf on its right, so a range goes on until a bound reaches its end. */
  private void findSpans() {
    for (int slot = old.from; !goesOn && first + count < commit.edits.length; count++) {
      Edit edit = commit.edits[first + count];
      int low = count == 0 ? claim.found : old.search(edit.key, trunk.order);
      if (count > 0 && old.endsBelow(low)) {
        return;
      }
      Range range = edit.range;
      if (old.size() == 0 && range == null) {
        Order.compare(trunk.order, edit.key, edit.key); // Nothing else may have tried the key.
      }
      int high = range == null ? low : old.search(range.high, trunk.order);
      goesOn = range != null && old.endsBelow(high);
      spans = 2 * count < spans.length ? spans : Arrays.copyOf(spans, 8 * count);
      // The slots ascend anyway, unless the order contradicts itself.
      slot = Math.max(slot, Page.ceiling(low, range == null || range.includesLow));
      spans[2 * count] = slot;
      slot = Math.max(slot, Page.ceiling(high, range != null && !range.includesHigh));
      spans[2 * count + 1] = slot;
    }
  }

  private int start(int index) {
    return spans[2 * index];
  }

  private int end(int index) {
    return spans[2 * index + 1];
  }

  private Page applyOnly(int index) {
    Edit only = commit.edits[first + index];
    int slot = start(index);
    if (only.value == null) {
      return (Page) old.without(slot, end(index));
    } else if (end(index) > slot) {
      return only.dropsStoredKey ? rebuild() : (Page) old.withValue(slot, only.value);
    }
    return old.fits(only.key)
        ? (Page) old.with(slot, only.key, only.value, trunk.tree.birthIn(old))
        : rebuild();
  }

  private Page rebuild() {
    RunBuilder entries = trunk.builder(true, old.size() + count);
    int copied = old.from;
    for (int index = 0; index < count; index++) {
      Edit edit = commit.edits[first + index];
      int slot = start(index);
      if (edit.isWrite) {
        entries.add(old, copied, slot);
        copied = end(index);
        if (edit.value != null && copied > slot && !edit.dropsStoredKey) {
          entries.add(old.steadyKey(slot), edit.value, old.birth(slot));
        } else if (edit.value != null) {
          entries.add(edit.key, edit.value, trunk.tree.birthIn(old));
        }
      }
    }
    return old.holding(entries.add(old, copied, old.to).build());
  }

  private Page finish(Page edited) {
    if (commit.seals) {
      return old.in(PageState.SEALED).prepared(old.stamp(), null);
    } else if (edited == old) {
      return claim.unclaimed;
    }
    Page finished = Splits.fit(claim.leaf, edited, start(0) == old.to ? 1 : 0);
    // New leaves date from the commit too, or a snapshot that is opened before it would keep them.
    for (Page part = finished; part.next != edited.next; ) {
      part = part.right().page().prepared(commit.stamp, null);
    }
    return finished.prepared(commit.stamp, new Succession(old));
  }
}
