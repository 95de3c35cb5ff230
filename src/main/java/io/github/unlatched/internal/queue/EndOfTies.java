package io.github.unlatched.internal.queue;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Probe;
import io.github.unlatched.internal.runs.Run;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The place before or after all the keys that tie with one, in a store that keeps equal keys. */
final class EndOfTies extends Probe {
  private final Object key;
  private final boolean isAfter;

  private EndOfTies(Object key, boolean isAfter) {
    this.key = key;
    this.isAfter = isAfter;
  }

  static EndOfTies before(Object key) {
    return new EndOfTies(key, false);
  }

  static EndOfTies after(Object key) {
    return new EndOfTies(key, true);
  }

  /** Asks both ways round, so that an order that is never 0 has its ties too. */
  static boolean isBelow(@Nullable Comparator<?> order, Object left, Object right) {
    return Order.compare(order, left, right) < 0 && Order.compare(order, right, left) > 0;
  }

  @Override
  protected int sideOf(Object stored, @Nullable Comparator<?> order) {
    return (isAfter ? Order.compare(order, key, stored) >= 0 : isBelow(order, stored, key))
        ? 1
        : -1;
  }

  @Override
  protected int searchIn(Run run, @Nullable Comparator<?> order) {
    long[] prefixes = run.prefixes;
    if (prefixes == null) {
      return super.searchIn(run, order);
    }
    int found = run.search(key, order);
    if (found < 0) {
      return found;
    }
    int start = isAfter ? found + 1 : found;
    int end = start;
    while (isAfter && end < run.to && prefixes[end] == prefixes[found]) {
      end++;
    }
    while (!isAfter && start > run.from && prefixes[start - 1] == prefixes[found]) {
      start--;
    }
    return run.searchKeys(this, order, start, end);
  }

  @Override
  public Object source() {
    return key;
  }
}
