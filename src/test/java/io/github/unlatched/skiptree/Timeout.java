package io.github.unlatched.skiptree;

import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** An element for both blocking queues, which equals another of its id. */
final class Timeout implements Delayed {
  final int id;
  volatile LongSupplier delay;

  Timeout(int id, LongSupplier delay) {
    this.id = id;
    this.delay = delay;
  }

  static Timeout due(int id) {
    return new Timeout(id, () -> -1);
  }

  static Timeout inMillis(int id, long millis) {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    return new Timeout(id, () -> deadline - System.nanoTime());
  }

  @Override
  public long getDelay(TimeUnit unit) {
    return unit.convert(delay.getAsLong(), TimeUnit.NANOSECONDS);
  }

  @Override
  public int compareTo(Delayed other) {
    return Long.compare(delay.getAsLong(), other.getDelay(TimeUnit.NANOSECONDS));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Timeout && ((Timeout) other).id == id;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return "t" + id;
  }
}
