package io.github.unlatched.skiptree;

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
    if (count == 0) {
      tree.reset(null, 0);
      return;
    }
    Node first = new Node(0, new Page(filling.build(), null, null, null));
    for (int index = full.size() - 1; index >= 0; index--) {
      Node left = new Node(0, new Page(full.get(index), first, null, null));
      first.left = left;
      first = left;
    }
    tree.reset(first, count);
    Repair.adjustRoot(tree);
  }

  private RunBuilder nextLeaf() {
    capacity = Shape.packed(Shape.maxLeaf(tree.fixedSize, count));
    return new RunBuilder(tree.order, tree.hasValues, capacity);
  }
}
