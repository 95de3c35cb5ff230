package io.github.unlatched.internal.helping;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Where a call that must not starve asks for help. No slot belongs to a thread. There is one slot,
 * and a list of <em>spare</em> ones for calls that are announced at once. Helpers read those only
 * while one may be in use, and only the calls that use them keep them from the collector.
 */
public class Announcements {
  /** The tries before a call is announced. Few calls lose so often unless a word is hot. */
  public static final int PATIENCE = 8;

  private static final VarHandle TASK = Handles.field(MethodHandles.lookup(), "task", Task.class);
  private static final VarHandle SPARES =
      Handles.field(MethodHandles.lookup(), "spares", WeakReference.class);
  private static final VarHandle SPARES_IN_USE =
      Handles.field(MethodHandles.lookup(), "sparesInUse", Object.class);

  static {
    // The first run takes memory to link it, so that must not be after an update.
    new Announcements().performInSpare(() -> {});
  }

  private volatile @Nullable Task task;
  private volatile @Nullable WeakReference<Slot> spares;

  /** Null if no spare has an announced task. Else true, or a task whose call is checking that. */
  private volatile @Nullable Object sparesInUse;

  /** An operation that any number of threads may run, and that takes effect once. */
  public interface Task {
    /** Returns when the operation has its outcome. */
    void finish();
  }

  /** Finishes every task that is announced. Each writer must call this before its own write. */
  public void helpAll() {
    finish(task);
    if (sparesInUse != null) {
      for (Slot slot = requireNonNull(spares).get(); slot != null; slot = slot.next) {
        finish(slot.task);
      }
    }
  }

  /** Announces a task, finishes it and withdraws it. */
  public final void perform(Task own) {
    if (!TASK.compareAndSet(this, null, own)) {
      performInSpare(own);
      return;
    }
    try {
      own.finish();
    } finally {
      task = null;
    }
  }

  private void performInSpare(Task own) {
    Slot first = firstSpare();
    Slot slot = first;
    // To get past n slots takes n other calls at once, so this is bounded.
    while (!slot.tryTake(own)) {
      slot = slot.following();
    }
    try {
      sparesInUse = true;
      own.finish();
    } finally {
      slot.task = null;
      // A call that takes a slot behind this check then writes the field, and so fails the CAS.
      sparesInUse = own;
      SPARES_IN_USE.compareAndSet(this, (Object) own, first.isAnyTaken() ? (Object) true : null);
      Reference.reachabilityFence(first);
    }
  }

  /** It goes round a third time only if the collector has run meanwhile. */
  private Slot firstSpare() {
    for (; ; ) {
      WeakReference<Slot> known = spares;
      Slot first = known == null ? null : known.get();
      if (first != null) {
        return first;
      }
      first = new Slot();
      if (SPARES.compareAndSet(this, known, new WeakReference<>(first))) {
        return first;
      }
    }
  }

  private static void finish(@Nullable Task announced) {
    if (announced != null) {
      announced.finish();
    }
  }

  private static final class Slot {
    private static final VarHandle TASK = Handles.field(MethodHandles.lookup(), "task", Task.class);
    private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Slot.class);

    volatile @Nullable Task task;
    volatile @Nullable Slot next;

    boolean tryTake(Task own) {
      return TASK.compareAndSet(this, null, own);
    }

    Slot following() {
      if (next == null) {
        NEXT.compareAndSet(this, null, new Slot());
      }
      return requireNonNull(next);
    }

    boolean isAnyTaken() {
      Slot slot = this;
      while (slot != null && slot.task == null) {
        slot = slot.next;
      }
      return slot != null;
    }
  }
}
