package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.Trunk;
import io.github.unlatched.internal.tree.Versions;
import org.jspecify.annotations.Nullable;

/** A time on a {@link Timeline}. The pages of one time share one, so stamping allocates nothing. */
public final class Stamp {
  final long time;

  Stamp(long time) {
    this.time = time;
  }

  /** Returns the time before any snapshot. */
  public static Stamp origin() {
    return new Stamp(0);
  }

  /**
   * Returns the stamp for a change that takes effect at this instant, or null if there is no
   * timeline.
   */
  public static @Nullable Stamp now(Trunk trunk) {
    Versions versions = trunk.versions();
    return versions instanceof Timeline ? ((Timeline) versions).now() : null;
  }

  /** Returns when a page became current. With nothing pending, no stamp means the origin. */
  static long timeOf(Page page) {
    Stamp stamp = (Stamp) page.stamp();
    return stamp == null ? 0 : stamp.time;
  }
}
