package io.github.unlatched.expander;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * All that a claim knows of its operation. The outcome takes the operation's place, so a claim that
 * stays in the table does not keep that, or its arrays, from the collector.
 */
final class Status {
  private static final Object SUCCEEDED = new Object();
  private static final Object FAILED = new Object();

  private static final VarHandle STATE =
      Handles.field(MethodHandles.lookup(), "state", Object.class);

  /** The operation, and then its outcome. */
  private volatile Object state;

  @SuppressWarnings("NullAway.Init") // The handle sets the field.
  Status(MultiWordCas operation) {
    STATE.set(this, operation); // A plain write: the CAS of a claim or announcement publishes it.
  }

  /** Returns the operation, or null once that is decided. */
  @Nullable MultiWordCas pending() {
    Object current = state;
    return current instanceof MultiWordCas ? (MultiWordCas) current : null;
  }

  boolean isDecided() {
    return pending() == null;
  }

  boolean hasSucceeded() {
    return state == SUCCEEDED;
  }

  /** Sets the outcome, unless there is one. */
  void decide(MultiWordCas operation, boolean succeeds) {
    STATE.compareAndSet(this, (Object) operation, succeeds ? SUCCEEDED : FAILED);
  }
}
