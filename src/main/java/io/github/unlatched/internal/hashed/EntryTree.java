package io.github.unlatched.internal.hashed;

import static java.util.Objects.requireNonNull;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence of entries, as a weight-balanced tree; null is the empty one. Entries are
 * addressed by rank, so a change runs no user code. Recursion is as deep as the tree.
 */
final class EntryTree {
  final Object key;
  final Object value;
  final @Nullable EntryTree left;
  final @Nullable EntryTree right;
  private final int size;

  private EntryTree(@Nullable EntryTree left, Object key, Object value, @Nullable EntryTree right) {
    this.left = left;
    this.key = key;
    this.value = value;
    this.right = right;
    this.size = size(left) + 1 + size(right);
  }

  static int size(@Nullable EntryTree tree) {
    return tree == null ? 0 : tree.size;
  }

  /** Returns the node with the entry of a rank. */
  EntryTree at(int rank) {
    int before = size(left);
    if (rank == before) {
      return this;
    }
    return rank < before
        ? requireNonNull(left).at(rank)
        : requireNonNull(right).at(rank - before - 1);
  }

  /** In a sorted tree, returns the rank of a key, or -1. Among keys that tie, equals decides. */
  static int search(@Nullable EntryTree tree, Object probe) {
    return search(tree, probe, 0, null, null);
  }

  /** Searches a subtree that starts at a rank, and lies between two entries yet to be tested. */
  private static int search(
      @Nullable EntryTree tree,
      Object probe,
      int start,
      @Nullable EntryTree below,
      @Nullable EntryTree above) {
    if (tree == null) {
      // An order that is never 0 leads past the key, to a gap beside it.
      if (below != null && probe.equals(below.key)) {
        return start - 1;
      }
      return above != null && probe.equals(above.key) ? start : -1;
    }
    int rank = start + size(tree.left);
    int side = probe == tree.key ? 0 : compare(probe, tree.key);
    if (side < 0) {
      return search(tree.left, probe, start, below, tree);
    } else if (side > 0) {
      return search(tree.right, probe, rank + 1, tree, above);
    } else if (probe == tree.key || probe.equals(tree.key)) {
      return rank;
    }
    int found = search(tree.left, probe, start, below, null);
    return found >= 0 ? found : search(tree.right, probe, rank + 1, null, above);
  }

  /** In a sorted tree, returns the rank at which a new key belongs. */
  static int placeOf(@Nullable EntryTree tree, Object key) {
    int passed = 0;
    for (EntryTree node = tree; node != null; ) {
      boolean isBefore = compare(key, node.key) < 0;
      passed += isBefore ? 0 : size(node.left) + 1;
      node = isBefore ? node.left : node.right;
    }
    return passed;
  }

  /** Returns the rank of the first entry that passes a test, or -1. */
  static int scan(@Nullable EntryTree tree, Predicate<EntryTree> test) {
    if (tree == null) {
      return -1;
    }
    int rank = scan(tree.left, test);
    if (rank >= 0 || test.test(tree)) {
      return rank >= 0 ? rank : size(tree.left);
    }
    rank = scan(tree.right, test);
    return rank < 0 ? -1 : size(tree.left) + 1 + rank;
  }

  static void forEach(@Nullable EntryTree tree, BiConsumer<Object, Object> action) {
    if (tree != null) {
      forEach(tree.left, action);
      action.accept(tree.key, tree.value);
      forEach(tree.right, action);
    }
  }

  static EntryTree insert(@Nullable EntryTree tree, int rank, Object key, Object value) {
    if (tree == null) {
      return new EntryTree(null, key, value, null);
    }
    int before = size(tree.left);
    return rank <= before
        ? tree.balanced(insert(tree.left, rank, key, value), tree.right)
        : tree.balanced(tree.left, insert(tree.right, rank - before - 1, key, value));
  }

  /** Returns a tree in which the entry of a rank has another value or, given null, is gone. */
  @Nullable EntryTree change(int rank, @Nullable Object newValue) {
    int before = size(left);
    if (rank < before) {
      return balanced(requireNonNull(left).change(rank, newValue), right);
    } else if (rank > before) {
      return balanced(left, requireNonNull(right).change(rank - before - 1, newValue));
    } else if (newValue != null) {
      return new EntryTree(left, key, newValue, right);
    }
    return right == null ? left : right.at(0).balanced(left, right.change(0, null));
  }

  /** Puts this entry between two subtrees, rotating if one outweighs the other three times. */
  private EntryTree balanced(@Nullable EntryTree low, @Nullable EntryTree high) {
    if (high != null && weight(high) > 3 * weight(low)) {
      EntryTree inner = high.left;
      return inner == null || weight(inner) < 2 * weight(high.right)
          ? high.between(between(low, inner), high.right)
          : inner.between(between(low, inner.left), high.between(inner.right, high.right));
    } else if (low != null && weight(low) > 3 * weight(high)) {
      EntryTree inner = low.right;
      return inner == null || weight(inner) < 2 * weight(low.left)
          ? low.between(low.left, between(inner, high))
          : inner.between(low.between(low.left, inner.left), between(inner.right, high));
    }
    return between(low, high);
  }

  private EntryTree between(@Nullable EntryTree low, @Nullable EntryTree high) {
    return new EntryTree(low, key, value, high);
  }

  private static long weight(@Nullable EntryTree tree) {
    return size(tree) + 1L;
  }

  @SuppressWarnings("unchecked") // The keys are of one class, which is comparable to itself.
  private static int compare(Object left, Object right) {
    return ((Comparable<Object>) left).compareTo(right);
  }
}
