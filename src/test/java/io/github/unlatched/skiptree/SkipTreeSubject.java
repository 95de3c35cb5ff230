package io.github.unlatched.skiptree;

import io.github.unlatched.internal.tree.Shape;
import io.github.unlatched.internal.tree.SkipTree;
import io.github.unlatched.internal.tree.TreeInvariants;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Faults;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.OrderedSubject;
import java.util.Comparator;
import java.util.Set;

/** The skip tree, in natural order for the usual keys. */
public class SkipTreeSubject implements OrderedSubject {
  public static final SkipTreeSubject INSTANCE = new SkipTreeSubject();

  private static final Set<KeyEncoding<?>> NATURAL =
      Set.of(
          Key.ENCODING,
          KeyEncoding.forStrings(),
          KeyEncoding.forLongs(),
          KeyEncoding.forIntegers(),
          KeyEncoding.forUuids());

  @Override
  public <K, V> ConcurrentSkipTreeMap<K, V> map(KeyEncoding<K> keys, int nodeSize) {
    ConcurrentSkipTreeMap<K, V> map = new ConcurrentSkipTreeMap<>();
    map.tree = tree(keys, nodeSize, true);
    return map;
  }

  @Override
  public <K> ConcurrentSkipTreeSet<K> set(KeyEncoding<K> keys, int nodeSize) {
    ConcurrentSkipTreeSet<K> set = new ConcurrentSkipTreeSet<>();
    set.tree = tree(keys, nodeSize, false);
    return set;
  }

  @Override
  public void check(Object collection) {
    check(collection, false);
  }

  @Override
  public void checkSequential(Object collection) {
    check(collection, true);
  }

  private static void check(Object collection, boolean exact) {
    SkipTree<?, ?> tree =
        collection instanceof ConcurrentSkipTreeMap
            ? ((ConcurrentSkipTreeMap<?, ?>) collection).tree
            : ((ConcurrentSkipTreeSet<?>) collection).tree;
    Faults.assertNone();
    new TreeInvariants(tree, exact).check();
  }

  <K, V> SkipTree<K, V> tree(KeyEncoding<K> keys, int nodeSize, boolean hasValues) {
    Comparator<?> order = NATURAL.contains(keys) ? null : keys;
    return new WatchedTree<>(order, nodeSize, hasValues);
  }

  static final class WatchedTree<K, V> extends SkipTree<K, V> {
    WatchedTree(Comparator<?> order, int nodeSize, boolean hasValues) {
      this(order, Trees.shape(nodeSize), hasValues);
    }

    WatchedTree(Comparator<?> order, Shape shape, boolean hasValues) {
      super(order, shape, hasValues);
    }

    @Override
    protected void giveUp(Throwable cause) {
      Faults.note(cause);
    }
  }
}
