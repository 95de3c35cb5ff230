package io.github.unlatched.internal.tree;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.skiptree.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Trees whose leaves are known: sorted input leaves 4 keys in a node of 4, and 14 in one of 16. */
final class SmallTrees {
  private SmallTrees() {}

  /** Returns a map of the keys from 0 to {@code size - 1}, each with itself as its value. */
  static ConcurrentSkipTreeMap<Integer, Object> filled(int nodeSize, int size) {
    ConcurrentSkipTreeMap<Integer, Object> map =
        SkipTreeSubject.INSTANCE.map(KeyEncoding.forIntegers(), nodeSize);
    IntStream.range(0, size).forEach(key -> map.put(key, key));
    return map;
  }

  /** Has every overwrite copy its leaf, as insertions and removals do. */
  static <K, V> ConcurrentSkipTreeMap<K, V> withoutBoxes(ConcurrentSkipTreeMap<K, V> map) {
    Trees.trunkOf(map)
        .keepVersions(
            new Versions() {
              @Override
              protected boolean mayChangeOldPages() {
                return false;
              }
            });
    return map;
  }

  static List<Node> leaves(ConcurrentSkipTreeMap<?, ?> map) {
    List<Node> leaves = new ArrayList<>();
    for (Node leaf = Trees.trunkOf(map).first(0); leaf != null; leaf = leaf.page().next) {
      leaves.add(leaf);
    }
    return leaves;
  }

  static List<Integer> leafSizes(ConcurrentSkipTreeMap<?, ?> map) {
    return leaves(map).stream().map(leaf -> leaf.page().size()).collect(Collectors.toList());
  }
}
