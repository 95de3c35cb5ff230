package io.github.unlatched.skiptree;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.store.StripedCounter;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.runs.Run;
import java.util.List;
import java.util.ArrayList;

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
    boolean isTiny = count <= Shape.tiny(tree);
    Run last = filling.build();
    Node first = new Node(0, isTiny ? Page.tiny(last) : new Page(last, null, null, null));
    for (int index = full.size() - 1; index >= 0; index--) {
      Node left = new Node(0, new Page(full.get(index), first, null, null));
      first.left = left;
      first = left;
    }
    tree.resetCount(isTiny ? null : new StripedCounter(count));
    tree.reset(count == 0 ? null : first);
    tree.reshape();
    Repair.adjustRoot(tree);
  }

  private RunBuilder nextLeaf() {
    capacity = Shape.packed(Shape.maxLeaf(tree.fixedSize, count));
    return new RunBuilder(tree.order, tree.hasValues, capacity);
  }
}
