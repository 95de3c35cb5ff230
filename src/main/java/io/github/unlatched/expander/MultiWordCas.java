package io.github.unlatched.expander;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One multi-word compare-and-set, after Harris, Fraser and Pratt, with itself as the tag that locks
 * a word. Any thread may take any step.
 *
 * <ol>
 *   <li>Tag each word that has its expected value, in order of index.
 *   <li>Set the status, which is the linearization point of a success.
 *   <li>Release each word with its new value, or on failure with its old.
 * </ol>
 */
final class MultiWordCas {
  private static final int UNDECIDED = 0;
  private static final int SUCCEEDED = 1;
  private static final int FAILED = 2;

  private static final VarHandle STATUS =
      Handles.field(MethodHandles.lookup(), "status", int.class);

  static {
    // The first decision takes memory to link, and an operation that has none must still withdraw.
    new MultiWordCas(new Change[0]).decide(FAILED);
  }

  /** In order of index, so that no two operations can block each other. */
  private final Change[] changes;

  private volatile int status;

  MultiWordCas(Change[] changes) {
    this.changes = changes;
  }

  boolean run() {
    try {
      finish();
    } catch (Error failure) {
      // Withdraw the operation if there is still time. Whoever meets its tags releases them.
      decide(FAILED);
      if (status == FAILED) {
        throw failure;
      }
    }
    return status == SUCCEEDED;
  }

  /** Finishes the operations in the way in a loop, since they may form a long line. */
  private void finish() {
    MultiWordCas current = this;
    for (; ; ) {
      MultiWordCas blocker = current.tryDecide();
      if (blocker == null) {
        current.release();
        if (current == this) {
          return;
        }
      }
      current = blocker == null ? this : blocker;
    }
  }

  /** Returns the value of a word that has this tag. */
  long valueOf(Location<Long, MultiWordCas> word) {
    for (Change change : changes) {
      if (change.word.isSameAs(word)) {
        return outcome(change);
      }
    }
    throw new AssertionError("the word has another operation's tag");
  }

  /** Takes steps 1 and 2; or else returns the operation whose tag is in the way. */
  private @Nullable MultiWordCas tryDecide() {
    for (int next = 0; next < changes.length && status == UNDECIDED; ) {
      Change change = changes[next];
      Cell<Long, MultiWordCas> cell = change.word.tryExpand();
      if (cell == null) {
        continue;
      }
      CellState<Long, MultiWordCas> seen = cell.read();
      if (seen.tag() == this) {
        next++;
      } else if (seen.tag() != null) {
        return seen.tag();
      } else if (seen.value() != change.expected || status != UNDECIDED) {
        decide(FAILED);
        cell.free();
      } else if (cell.replace(seen, seen.value(), this)) {
        // The word was unchanged from before the status was read, so this is not a late tag on a
        // success. A late one on a failure is released like the rest.
        next++;
      }
    }
    decide(SUCCEEDED);
    return null;
  }

  private void decide(int outcome) {
    STATUS.compareAndSet(this, UNDECIDED, outcome);
  }

  private void release() {
    for (Change change : changes) {
      Cell<Long, MultiWordCas> cell = change.word.table.find(change.word);
      if (cell != null) {
        cell.release(this, outcome(change));
      }
    }
  }

  private long outcome(Change change) {
    return status == SUCCEEDED ? change.updated : change.expected;
  }

  /** One word's part. */
  static final class Change {
    final Location<Long, MultiWordCas> word;
    final long expected;
    final long updated;

    Change(Location<Long, MultiWordCas> word, long expected, long updated) {
      this.word = word;
      this.expected = expected;
      this.updated = updated;
    }
  }
}
