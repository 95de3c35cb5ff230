package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.store.Cursor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The place of a cursor: a slot of a run, and what a {@link Relocation} needs to find it again once
 * that run has been replaced. Where keys can change, that is the runs on both sides.
 */
abstract class Bookmark<K, V> extends Cursor<K, V> {
  /** The keys that are remembered on each side. */
  static final int REACH = 16;

  /** The cells of {@link #nearby} for one distance: two sides, each with a spare. */
  private static final int ROW = 4;

  final OrderedStore<K, V> store;
  final Range range;

  /** 1 going up, -1 going down. */
  final byte step;

  Holder holder;
  Run run;
  int slot;

  /**
   * The runs beside this one, nearest first, until they hold enough keys or up to a null. Those of
   * a new place are gathered in the spare cells, so that the old place stays whole if that fails.
   */
  private @Nullable Run @Nullable [] nearby;

  /** Which cell of each pair is in use: 0 or 1. */
  private byte inUse;

  @SuppressWarnings("NullAway.Init") // There is a holder and a run whenever there is an entry.
  Bookmark(OrderedStore<K, V> store, Range range, int step) {
    this.store = store;
    this.range = range;
    this.step = (byte) step;
  }

  /** Returns a run below (-1) or above (1) this one, of which 0 is the nearest; or null. */
  final @Nullable Run nearby(int side, int distance) {
    int cell = cellOf(side, distance, inUse);
    return nearby == null || cell >= nearby.length ? null : nearby[cell];
  }

  /**
   * Remembers the runs around one that the cursor is about to stand in, given how many more keys it
   * needs behind and ahead, and perhaps the run that it has just left. Returns false, and keeps the
   * old ones, if a leaf changes meanwhile.
   */
  final boolean tryRemember(
      Holder newHolder, Run newRun, @Nullable Run left, int behind, int ahead) {
    if (left != null && left.size() >= behind) {
      put(-step, 0, left);
    } else if (!tryGather(newHolder, newRun, -step, behind)) {
      return false;
    }
    if (!tryGather(newHolder, newRun, step, ahead)) {
      return false;
    }
    inUse = (byte) (1 - inUse);
    return true;
  }

  private boolean tryGather(Holder start, Run startsRun, int side, int keys) {
    Holder last = start;
    Run lastsRun = startsRun;
    int distance = 0;
    for (int needed = keys; needed > 0; needed -= lastsRun.size()) {
      Holder next = last.beside(lastsRun, side);
      if (next == null) {
        break;
      }
      Run nextsRun = next.run();
      if (next == last || !last.adjoins(lastsRun, next, nextsRun, side)) {
        return false;
      }
      put(side, distance++, nextsRun);
      last = next;
      lastsRun = nextsRun;
    }
    int end = cellOf(side, distance, 1 - inUse);
    if (nearby != null && end < nearby.length) {
      nearby[end] = null;
    }
    return true;
  }

  private void put(int side, int distance, Run other) {
    int cell = cellOf(side, distance, 1 - inUse);
    if (nearby == null || cell >= nearby.length) {
      nearby = nearby == null ? new Run[2 * ROW] : Arrays.copyOf(nearby, 2 * nearby.length);
    }
    nearby[cell] = other;
  }

  private static int cellOf(int side, int distance, int ofPair) {
    return distance * ROW + side + 1 + ofPair;
  }
}
