package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.store.StripedCounter;
import java.util.ArrayList;
import java.util.List;

/** Packs sorted entries into a list of leaves, over which one repair then builds the routers. */
final class BulkLoader<K, V> implements OrderedStore.Loader<K, V> {
  private final Levels levels;
  private final StripedCounter counter;
  private final boolean hasValues;
  private final List<Run> full = new ArrayList<>();
  private RunBuilder filling;
  private long count;

  BulkLoader(Levels levels, StripedCounter counter, boolean hasValues) {
    this.levels = levels;
    this.counter = counter;
    this.hasValues = hasValues;
    this.filling = new RunBuilder(levels.order, hasValues, levels.shape.packed(0));
  }

  @Override
  public void add(K key, V value) {
    if (filling.size() == levels.shape.packed(0)) {
      full.add(filling.build());
      filling = new RunBuilder(levels.order, hasValues, levels.shape.packed(0));
    }
    filling.add(key, value);
    count++;
  }

  @Override
  public void finish() {
    Node first = new Node(0, new Page(filling.build(), null, null, null));
    for (int index = full.size() - 1; index >= 0; index--) {
      first.left = new Node(0, new Page(full.get(index), first, null, null));
      first = first.left;
    }
    levels.reset(first);
    counter.add(count - counter.size());
    Repair.adjustRoot(levels);
  }
}
