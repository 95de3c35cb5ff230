package io.github.unlatched.skiptree;

/** A time on a {@link Timeline}. The pages of one time share one, so stamping allocates nothing. */
final class Stamp {
  /** The time before any snapshot. */
  static final Stamp ORIGIN = new Stamp(0);

  final long time;

  Stamp(long time) {
    this.time = time;
  }
}
