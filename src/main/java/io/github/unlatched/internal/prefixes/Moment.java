package io.github.unlatched.internal.prefixes;

/**
 * A time, and a number that parts it from others of that time. It is the one class of the library's
 * own that has built-in prefixes, which spares the delay queue an encoding in each call.
 */
public abstract class Moment implements Comparable<Moment> {
  public final long time;
  private final long arrival;

  protected Moment(long time, long arrival) {
    this.time = time;
    this.arrival = arrival;
  }

  @Override
  public final int compareTo(Moment other) {
    return time != other.time
        ? Long.compare(time, other.time)
        : Long.compare(arrival, other.arrival);
  }
}
