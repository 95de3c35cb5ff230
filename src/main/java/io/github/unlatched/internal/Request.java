package io.github.unlatched.internal;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** An announced update of one key. Whichever thread first sets its outcome decides it. */
public final class Request implements Announcements.Task {
  private static final VarHandle OUTCOME =
      Handles.field(MethodHandles.lookup(), "outcome", Object.class);

  static {
    link();
  }

  private final Thread owner = Thread.currentThread();
  private final HelpedStore<?, ?> store;
  private final int hash;
  private final Object key;
  private final @Nullable Object expected;
  private final @Nullable Object value;

  /** Null until decided; then a {@link Proposal}, or what the caller's own code threw. */
  private volatile @Nullable Object outcome;

  Request(
      HelpedStore<?, ?> store,
      int hash,
      Object key,
      @Nullable Object expected,
      @Nullable Object value) {
    this.store = store;
    this.hash = hash;
    this.key = key;
    this.expected = expected;
    this.value = value;
  }

  @Override
  public void finish() {
    try {
      while (outcome == null) {
        Object found = store.attempt(hash, key, expected, value, this);
        if (found != HelpedStore.RETRY) {
          // With nothing to write, the attempt's read was the linearization point.
          decide(new Proposal(this, null, null, found));
        }
      }
    } catch (Throwable failure) {
      // A helper that runs out of stack or heap says nothing about the owner's call.
      if (Thread.currentThread() == owner || !(failure instanceof VirtualMachineError)) {
        decide(failure);
      }
    }
  }

  /** The first decision takes memory to link, and an owner that has none must still decide. */
  @SuppressWarnings("NullAway") // The request is never run.
  private static void link() {
    new Request(null, 0, "", null, null).decide("");
  }

  /** Offers an outcome, and tells whether it is the one that stands. */
  boolean decide(Object offered) {
    OUTCOME.compareAndSet(this, null, offered);
    return isDecidedBy(offered);
  }

  boolean isDecidedBy(Object offered) {
    return outcome == offered;
  }

  /** Returns the value that the finished update found, or throws what it threw. */
  @SuppressWarnings("unchecked") // Rethrows any exception as it is.
  <X extends Throwable> @Nullable Object result() throws X {
    Object decided = requireNonNull(outcome);
    if (decided instanceof Throwable) {
      throw (X) decided;
    }
    return ((Proposal) decided).found;
  }
}
