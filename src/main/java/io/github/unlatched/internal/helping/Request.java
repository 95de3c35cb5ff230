package io.github.unlatched.internal.helping;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** An announced update of one slot. Whichever thread first sets its outcome decides it. */
public abstract class Request implements Announcements.Task {
  /** What an attempt returns if it has not settled the matter. */
  public static final Object RETRY = new Object();

  private static final VarHandle OUTCOME =
      Handles.field(MethodHandles.lookup(), "outcome", Object.class);

  static {
    link();
  }

  private final Thread owner = Thread.currentThread();

  /** Null until decided; then a {@link Proposal}, or what the caller's own code threw. */
  private volatile @Nullable Object outcome;

  /** Tries the update once, and returns the value that it found or {@link #RETRY}. */
  protected abstract @Nullable Object attempt();

  @Override
  public final void finish() {
    try {
      while (outcome == null) {
        Object found = attempt();
        if (found != RETRY) {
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
  private static void link() {
    new Request() {
      @Override
      protected Object attempt() {
        return RETRY;
      }
    }.decide("");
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
  public <X extends Throwable> @Nullable Object result() throws X {
    Object decided = requireNonNull(outcome);
    if (decided instanceof Throwable) {
      throw (X) decided;
    }
    return ((Proposal) decided).found;
  }
}
