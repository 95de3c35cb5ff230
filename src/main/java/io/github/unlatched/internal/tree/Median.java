package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.ordered.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where to split a range, from its keys on the highest level that has enough of them. */
public final class Median {
  private static final int SAMPLE = 32;

  private final List<Object> keys = new ArrayList<>();

  /** About how many entries lie up to each key. Nodes made while the tree was small hold fewer. */
  private final List<Long> ranks = new ArrayList<>();

  private long total;

  private final Pages pages;

  private Median(Pages pages, @Nullable Comparator<?> order, Node start, Range range) {
    this.pages = pages;
    for (Node node = start; node != null; ) {
      Page page = pages.pageOf(node);
      int low = page.search(range.low, order);
      int high = page.search(range.high, order);
      int end = Page.ceiling(high, !range.includesHigh);
      for (int slot = Page.ceiling(low, range.includesLow); slot < end; slot++) {
        Object key = page.key(slot);
        if (key != null) {
          total += node.level == 0 ? 1 : weight(page.child(slot));
          keys.add(key);
          ranks.add(total);
        }
      }
      node = end == page.to ? page.next : null;
    }
  }

  public static @Nullable Object of(Pages pages, @Nullable Comparator<?> order, Range range) {
    for (int level = pages.root().level; ; level--) {
      Median sample = new Median(pages, order, pages.descend(range.low, level), range);
      if (level == 0 || sample.keys.size() >= SAMPLE) {
        Object middle = sample.keys.size() < 2 ? null : sample.middle();
        // Both halves must be narrower than the whole, even if a join showed a key twice, or a slot
        // was cleared under a search.
        return middle != null && range.isCutBy(order, middle) ? middle : null;
      }
    }
  }

  private Object middle() {
    int index = 1;
    while (index < keys.size() - 1 && ranks.get(index) <= total / 2) {
      index++;
    }
    return keys.get(index);
  }

  /** Estimates the entries under a node from one way down. */
  private long weight(Node node) {
    Page page = pages.pageOf(node);
    boolean isLast = node.level == 0 || page.size() == 0;
    return page.size() * (isLast ? 1 : weight(page.child(page.from + page.size() / 2)));
  }
}
