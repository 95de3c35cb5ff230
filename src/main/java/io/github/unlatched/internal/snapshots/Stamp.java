package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.Trunk;
import io.github.unlatched.internal.tree.Versions;

/** A time on a {@link Timeline}. The pages of one time share one, so stamping allocates nothing. */
public final class Stamp {
  /** The time before any snapshot. */
  static final Stamp ORIGIN = new Stamp(0);

  final long time;

  Stamp(long time) {
    this.time = time;
  }

  /** Returns the stamp for a change that takes effect at this instant. */
  public static Stamp now(Trunk trunk) {
    Versions versions = trunk.versions();
    return versions instanceof Timeline ? ((Timeline) versions).now() : ORIGIN;
  }

  /** Returns when a page became current. With nothing pending, no stamp means the origin. */
  static long timeOf(Page page) {
    Stamp stamp = (Stamp) page.stamp();
    return stamp == null ? 0 : stamp.time;
  }
}
