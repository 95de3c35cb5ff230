package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.Trunk;
import io.github.unlatched.internal.tree.Versions;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A time on a {@link Timeline}. The pages of one time share one, so stamping allocates nothing. A
 * batch gives all its pages one whose time is still to be set, and so stamps them in one step.
 */
public final class Stamp {
  private static final long UNSET = -1;
  private static final VarHandle TIME = Handles.field(MethodHandles.lookup(), "time", long.class);

  static {
    new Stamp().set(0); // The first run takes memory to link it.
  }

  private volatile long time;

  public Stamp() {
    this(UNSET);
  }

  Stamp(long time) {
    TIME.set(this, time); // A plain write, since whatever holds the stamp publishes it.
  }

  long time() {
    return time;
  }

  /** Sets the time from a tree's clock, unless it is set. Before any snapshot that is 0. */
  public void setToNow(Trunk trunk) {
    if (time == UNSET) {
      Versions versions = trunk.versions();
      set(versions instanceof Timeline ? ((Timeline) versions).now().time : 0);
    }
  }

  private void set(long now) {
    TIME.compareAndSet(this, UNSET, now);
  }

  /** Returns when a page became current. With nothing pending, no stamp means the origin. */
  static long timeOf(Page page) {
    Stamp stamp = (Stamp) page.stamp();
    return stamp == null ? 0 : stamp.time;
  }
}
