package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Order;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where to split a range. */
final class Median {
  /** Enough keys for their median to split a range evenly, though nodes differ in size. */
  private static final int SAMPLE = 32;

  private Median() {}

  /** Returns the median of a range's keys on the highest level that has enough of them. */
  static @Nullable Object of(Levels<?, ?> levels, Range range) {
    List<Object> sample = new ArrayList<>();
    for (int level = levels.root().level; level >= 0 && sample.size() < SAMPLE; level--) {
      sample.clear();
      collect(levels, levels.descend(range.low, level), range, sample);
    }
    if (sample.size() < 2) {
      return null;
    }
    Object middle = sample.get(sample.size() / 2);
    // Both halves must be narrower than the whole, even if a join showed the sample a key twice.
    return Order.compare(levels.order, range.low, middle) < 0 ? middle : null;
  }

  private static void collect(Levels<?, ?> levels, Node start, Range range, List<Object> sample) {
    for (Node node = start; node != null; ) {
      Page page = node.page();
      int low = page.search(range.low, levels.order);
      int high = page.search(range.high, levels.order);
      if (low == Page.STALE || high == Page.STALE) {
        continue;
      }
      int end = Page.ceiling(high, !range.includesHigh);
      for (int slot = Page.ceiling(low, range.includesLow); slot < end; slot++) {
        Object key = page.key(slot);
        if (key != null) {
          sample.add(key);
        }
      }
      node = end == page.to ? page.next : null;
    }
  }
}
