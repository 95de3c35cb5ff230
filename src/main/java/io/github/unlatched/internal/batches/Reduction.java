package io.github.unlatched.internal.batches;

import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns a batch's calls into edits that ascend and do not overlap. It sweeps the calls in order of
 * key, and keeps track of the ranges that it is in. This is sequential code that reads no tree.
 */
final class Reduction {
  private final @Nullable Comparator<?> order;
  private final List<Edit> edits = new ArrayList<>();

  /** The places among the calls of the clears that cover the sweep's position. */
  private final TreeSet<Integer> clears = new TreeSet<>();

  /** How many of the ranges that cover it must be empty. */
  private int empties;

  private @Nullable Cut position;

  private Reduction(@Nullable Comparator<?> order) {
    this.order = order;
  }

  /** Takes the calls in the order in which they were made. */
  static Edit[] of(@Nullable Comparator<?> order, List<Edit> calls) {
    Reduction sweep = new Reduction(order);
    List<Cut> cuts = new ArrayList<>(calls.size());
    for (int place = 0; place < calls.size(); place++) {
      sweep.addCuts(cuts, calls.get(place), place);
    }
    cuts.sort(sweep::compare); // Stable, so the calls on one key keep their order.
    for (int start = 0; start < cuts.size(); ) {
      start = cuts.get(start).side == 0 ? sweep.passKey(cuts, start) : sweep.passEnd(cuts, start);
    }
    return sweep.edits.toArray(new Edit[0]);
  }

  private void addCuts(List<Cut> cuts, Edit call, int place) {
    Range range = call.range;
    if (range == null) {
      cuts.add(new Cut(call.key, 0, call, place, 0));
      return;
    }
    Cut low = new Cut(range.low, range.includesLow ? -1 : 1, call, place, 1);
    Cut high = new Cut(range.high, range.includesHigh ? 1 : -1, call, place, -1);
    if (compare(low, high) < 0) {
      cuts.add(low);
      cuts.add(high);
    }
  }

  /** Passes an end of a range, and returns the index of the next cut. */
  private int passEnd(List<Cut> cuts, int index) {
    Cut end = cuts.get(index);
    moveTo(end);
    if (!end.call.isWrite) {
      empties += end.change;
    } else if (!clears.remove(end.place)) {
      clears.add(end.place);
    }
    return index + 1;
  }

  /** Passes all the calls on one key likewise. */
  private int passKey(List<Cut> cuts, int start) {
    Cut first = cuts.get(start);
    moveTo(first);
    int lastClear = clears.isEmpty() ? -1 : clears.last();
    Edit edit = lastClear < 0 ? null : new Edit(first.key, true, null);
    int index = start;
    do {
      Cut cut = cuts.get(index++);
      if (edit == null || !cut.call.isWrite || cut.place > lastClear) {
        edit = edit == null ? cut.call : edit.then(cut.call);
      }
    } while (index < cuts.size() && compare(first, cuts.get(index)) == 0);
    edits.add(empties == 0 ? edit : edit.then(new Edit(first.key, false, null)));
    return index;
  }

  /** Adds an edit for what lies between the position and a cut, if some range covers that. */
  private void moveTo(Cut next) {
    Cut last = position;
    position = next;
    if (last == null || (clears.isEmpty() && empties == 0)) {
      return;
    }
    Range gap = new Range(last.key, last.side < 0, next.key, next.side > 0);
    if ((gap.includesLow && gap.includesHigh) || compareKeys(gap.low, gap.high) < 0) {
      Edit edit = new Edit(gap, !clears.isEmpty());
      edits.add(empties > 0 && edit.isWrite ? edit.then(new Edit(gap, false)) : edit);
    }
  }

  private int compare(Cut left, Cut right) {
    int byKey = compareKeys(left.key, right.key);
    return byKey != 0 ? byKey : Integer.compare(left.side, right.side);
  }

  private int compareKeys(Object left, Object right) {
    return left instanceof Edge || right instanceof Edge
        ? Integer.compare(sideOf(left), sideOf(right))
        : Order.compare(order, left, right);
  }

  private static int sideOf(Object key) {
    return key == Edge.BOTTOM ? -1 : key == Edge.TOP ? 1 : 0;
  }

  /** A place on a key (0), or just below (-1) or above (1) it. */
  private static final class Cut {
    final Object key;
    final int side;
    final Edit call;

    /** Where the call came among the others. */
    final int place;

    /** 1 where a range starts, and -1 where it ends. */
    final int change;

    Cut(Object key, int side, Edit call, int place, int change) {
      this.key = key;
      this.side = side;
      this.call = call;
      this.place = place;
      this.change = change;
    }
  }
}
