package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import java.util.ArrayList;
import java.util.List;

/** Packs sorted entries into a list of leaves, over which one repair then builds the routers. */
final class BulkLoader<K, V> implements OrderedStore.Loader<K, V> {
  private final SkipTree<K, V> tree;
  private final List<Run> full = new ArrayList<>();
  private RunBuilder filling;
  private int capacity;
  private long count;

  BulkLoader(SkipTree<K, V> tree) {
    this.tree = tree;
    this.filling = nextLeaf();
  }

  @Override
  public void add(K key, V value) {
    if (filling.size() == capacity) {
      full.add(filling.build());
      filling = nextLeaf();
    }
    filling.add(key, value);
    count++;
  }

  @Override
  public void finish() {
    full.add(filling.build());
    tree.reset(count == 0 ? null : new Trunk(tree, full));
    if (full.size() > 1) {
      Repair.adjustRoot(tree.trunk());
      Guide.review(tree.trunk());
    }
  }

  private RunBuilder nextLeaf() {
    capacity = Shape.packed(tree.shape.maxLeafAtEnd(tree.shape.maxLeaf(count)));
    return new RunBuilder(tree.order, tree.hasValues, capacity);
  }
}
