package io.github.unlatched.internal.runs;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The place before or after all the keys that tie with one, in a store that keeps equal keys. */
public final class Tie extends Probe {
  private final Object key;
  private final boolean isAfter;

  private Tie(Object key, boolean isAfter) {
    this.key = key;
    this.isAfter = isAfter;
  }

  public static Tie before(Object key) {
    return new Tie(key, false);
  }

  public static Tie after(Object key) {
    return new Tie(key, true);
  }

  /** Asks both ways round, so that an order that is never 0 has its ties too. */
  public static boolean isBelow(@Nullable Comparator<?> order, Object left, Object right) {
    return Order.compare(order, left, right) < 0 && Order.compare(order, right, left) > 0;
  }

  @Override
  protected int sideOf(Object stored, @Nullable Comparator<?> order) {
    return (isAfter ? Order.compare(order, key, stored) >= 0 : isBelow(order, stored, key))
        ? 1
        : -1;
  }

  @Override
  int searchIn(Run run, @Nullable Comparator<?> order) {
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
