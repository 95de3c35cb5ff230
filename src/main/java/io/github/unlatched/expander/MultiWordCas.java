package io.github.unlatched.expander;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One operation on several words, after Harris, Fraser and Pratt. Any thread may take its first two
 * steps, and all do once it is announced.
 *
 * <ol>
 *   <li>Claim each word, in order of index, and then read it.
 *   <li>Set the status, which is the linearization point of a success.
 *   <li>Free each word.
 * </ol>
 *
 * <p>{@code docs/design/wait-freedom.md} derives the bound.
 */
final class MultiWordCas implements Announcements.Task {
  private static final VarHandle CLAIMED =
      Handles.field(MethodHandles.lookup(), "claimed", int.class);

  static {
    // The first decision takes memory to link, and an operation that has none must still withdraw.
    reading(new WordTable(1), new long[1], new long[1]).run(new Announcements(), 1);
  }

  final Status status = new Status(this);

  private final WordTable table;

  /** Each index above its place in the other arrays. Sorted, so that operations form no cycle. */
  private final long[] order;

  /** Each is null in an operation that does not compare, write or report. */
  private final long @Nullable [] expected;

  private final long @Nullable [] updated;
  private final long @Nullable [] found;

  /** At least this many words are claimed and read. A late helper may set it back. */
  private volatile int claimed;

  private MultiWordCas(
      WordTable table,
      long[] order,
      long @Nullable [] expected,
      long @Nullable [] updated,
      long @Nullable [] found) {
    this.table = table;
    this.order = order;
    this.expected = expected;
    this.updated = updated;
    this.found = found;
  }

  /** A late helper may write to the array again, with the value that it has. */
  static MultiWordCas reading(WordTable table, long[] order, long[] found) {
    return new MultiWordCas(table, order, null, null, found);
  }

  static MultiWordCas writing(
      WordTable table, long[] order, long @Nullable [] expected, long[] updated) {
    return new MultiWordCas(table, order, expected, updated, null);
  }

  /** Runs on the caller's thread, and returns whether the operation succeeded. */
  boolean run(Announcements announcements, int patience) {
    announcements.helpAll();
    try {
      if (!tryFinish(patience, this)) {
        announcements.perform(this);
      }
    } catch (Error failure) {
      status.decide(this, false); // Withdraw the operation if there is still time.
      if (!status.hasSucceeded()) {
        throw failure;
      }
    } finally {
      for (long entry : order) {
        free(indexIn(entry), status);
      }
    }
    return status.hasSucceeded();
  }

  @Override
  public void finish() {
    while (!isDecided()) {
      tryFinish(Integer.MAX_VALUE, null);
    }
  }

  /** Returns a word's new value, which means nothing in an operation that does not write. */
  long updated(int place) {
    return updated == null ? 0 : updated[place];
  }

  private boolean isDecided() {
    return status.isDecided();
  }

  /** Decides the operations in the way in a loop, since they may form a long line. */
  private boolean tryFinish(int setbacks, @Nullable MultiWordCas callersOwn) {
    MultiWordCas current = this;
    for (int left = setbacks; left > 0 && !isDecided(); left--) {
      MultiWordCas obstacle = current.tryDecide(current == callersOwn);
      current = obstacle == null ? this : obstacle;
    }
    return isDecided();
  }

  /** Takes steps 1 and 2; or returns the operation in the way, which after a lost CAS is this. */
  private @Nullable MultiWordCas tryDecide(boolean isCallers) {
    for (int rank = claimed; rank < order.length; rank++) {
      int index = indexIn(order[rank]);
      int place = (int) order[rank];
      Object bucket = table.bucketOf(index);
      WordClaim claim = WordTable.claimIn(bucket, index);
      if (isDecided()) {
        return null;
      } else if (claim == null || claim.status != status) {
        MultiWordCas obstacle = claim == null ? null : claim.status.pending();
        if (obstacle != null) {
          return obstacle;
        }
        claim = new WordClaim(this, index, place, claim, isCallers);
        if (!table.replace(bucket, index, claim)) {
          return this;
        }
      }
      long value = table.valueOf(index, claim);
      if (isDecided()) {
        free(index, isCallers ? status : null); // The caller may have freed its words already.
        return null;
      } else if (expected != null && value != expected[place]) {
        status.decide(this, false);
        return null;
      } else if (found != null) {
        found[place] = value;
      } else {
        claim.isTimely = true;
      }
      CLAIMED.setRelease(this, rank + 1); // Whoever starts from there sees that write.
    }
    status.decide(this, true);
    return null;
  }

  private void free(int index, @Nullable Status callersOwn) {
    try {
      table.free(index, callersOwn);
    } catch (Error noRoom) {
      // The claim still gives the word's value, and the next operation on it frees it.
      return;
    }
  }

  private static int indexIn(long entry) {
    return (int) (entry >> Integer.SIZE);
  }
}
