package io.github.unlatched.skiptree;

import io.github.unlatched.internal.tree.Shape;
import io.github.unlatched.internal.tree.SkipTree;
import io.github.unlatched.internal.tree.Trunk;
import io.github.unlatched.testing.Subject;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;

/** Lets tests choose the tree behind a map, and look at it. */
public final class Trees {
  private Trees() {}

  /**
   * With tiny nodes a few calls must reach every state, so one loss splits a leaf, two wins cool
   * it, and its second overwrite makes a box.
   */
  public static Shape shape(int nodeSize) {
    return nodeSize == Subject.REAL
        ? Shape.DEFAULT
        : new Shape(2, nodeSize, nodeSize, 1, 80, 2, 2, 0, 0);
  }

  public static <K, V> ConcurrentSkipTreeMap<K, V> map(Comparator<?> order, int nodeSize) {
    ConcurrentSkipTreeMap<K, V> map = new ConcurrentSkipTreeMap<>();
    map.tree = new SkipTree<>(order, shape(nodeSize), true);
    return map;
  }

  public static <K, V> SkipTree<K, V> treeOf(ConcurrentSkipTreeMap<K, V> map) {
    return map.tree;
  }

  /** Has a tree of tiny nodes put a key's value in a box, if it has the key. */
  public static <K, V> void box(Map<K, V> map, K key) {
    map.computeIfPresent(key, (same, value) -> value);
    map.computeIfPresent(key, (same, value) -> value);
  }

  /** Grows a sprout. */
  public static Trunk trunkOf(ConcurrentSkipTreeMap<?, ?> map) {
    return map.tree.trunk();
  }

  /** Returns a map of each number below a size to itself. */
  public static ConcurrentSkipTreeMap<Integer, Object> filled(int nodeSize, int size) {
    ConcurrentSkipTreeMap<Integer, Object> map = map(null, nodeSize);
    IntStream.range(0, size).forEach(key -> map.put(key, key));
    return map;
  }
}
