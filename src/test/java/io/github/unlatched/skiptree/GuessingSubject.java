package io.github.unlatched.skiptree;

import io.github.unlatched.internal.tree.Shape;
import io.github.unlatched.internal.tree.SkipTree;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.keys.LearnedOrder;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Operation;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The skip tree under a learned order, which with a few keys takes up guesses and drops them. */
final class GuessingSubject extends SkipTreeSubject {
  static final GuessingSubject GUESSING = new GuessingSubject();

  @Override
  public KeyType inPlaceOf(KeyType keys) {
    return keys == KeyType.OPAQUE ? KeyType.DECOYED : keys;
  }

  @Override
  public Operation anyUpdate(Supplier<Object> keys, double growth, SplittableRandom random) {
    return random.nextInt(8) == 0
        ? VersionedSubject.VERSIONED.anyUpdate(keys, growth, random)
        : super.anyUpdate(keys, growth, random);
  }

  @Override
  <K, V> SkipTree<K, V> tree(KeyEncoding<K> keys, int nodeSize, boolean hasValues) {
    Shape shape = new Shape(Trees.shape(nodeSize), nodeSize == REAL ? 200 : 4 * nodeSize - 4);
    return new WatchedTree<>(LearnedOrder.<K>of(keys::compare), shape, hasValues);
  }
}
