package io.github.unlatched.internal.helping;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Where a call that must not starve asks for help. Each object is one slot and the rest of the
 * list, which grows to the peak number of calls that were announced at once. No slot belongs to a
 * thread.
 */
public class Announcements {
  private static final VarHandle TASK = Handles.field(MethodHandles.lookup(), "task", Task.class);
  private static final VarHandle NEXT =
      Handles.field(MethodHandles.lookup(), "next", Announcements.class);

  private volatile @Nullable Task task;
  private volatile @Nullable Announcements next;

  /** An operation that any number of threads may run, and that takes effect once. */
  public interface Task {
    /** Returns when the operation has its outcome. */
    void finish();
  }

  /** Finishes every task that is announced. Each writer must call this before its own write. */
  public void helpAll() {
    for (Announcements slot = this; slot != null; slot = slot.next) {
      Task announced = slot.task;
      if (announced != null) {
        announced.finish();
      }
    }
  }

  /** Announces a task, finishes it and withdraws it. */
  public final void perform(Task own) {
    // To get past n slots takes n other calls at once, so this is bounded.
    Announcements slot = this;
    while (!TASK.compareAndSet(slot, null, own)) {
      slot = slot.following();
    }
    try {
      own.finish();
    } finally {
      slot.task = null;
    }
  }

  private Announcements following() {
    if (next == null) {
      NEXT.compareAndSet(this, null, new Announcements());
    }
    return requireNonNull(next);
  }
}
