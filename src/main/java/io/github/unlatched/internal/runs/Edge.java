package io.github.unlatched.internal.runs;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Probes that lie beyond every key, so that an open end of a range needs no code of its own. */
public final class Edge extends Probe {
  public static final Edge BOTTOM = new Edge();
  public static final Edge TOP = new Edge();

  private Edge() {}

  @Override
  protected int sideOf(Object key, @Nullable Comparator<?> order) {
    return this == BOTTOM ? -1 : 1;
  }

  @Override
  protected int searchIn(Run run, @Nullable Comparator<?> order) {
    return this == BOTTOM ? ~run.from : ~run.to;
  }

  @Override
  public @Nullable Object source() {
    return null;
  }
}
