package io.github.unlatched.skiptree;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.store.Expected;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A tree of a few entries that has no nodes yet. Its root is one sorted array, laid out as a run's
 * cells are, which each update replaces by CAS. It grows a leaf when it is full, or when a call
 * needs one to navigate or traverse:
 *
 * <ol>
 *   <li>Replace the array by an instance of this class, which fixes the entries.
 *   <li>Start the tree's counter at their number.
 *   <li>Replace the instance by a leaf with those entries.
 * </ol>
 *
 * <p>Any thread may take any step.
 */
final class Sprout {
  /** What {@link #tryUpdate} returns if the caller must read the root again. */
  static final Object RETRY = new Object();

  /** Stands for a null root, so that an empty tree refers to nothing. */
  static final Object[] EMPTY = {};

  private final Object[] cells;

  private Sprout(Object[] cells) {
    this.cells = cells;
  }

  /** Takes the next steps towards a leaf, from a root that is not yet a node. */
  static void grow(Levels<?, ?> tree, @Nullable Object root) {
    if (!(root instanceof Sprout)) {
      tree.replaceRoot(root, new Sprout(root == null ? EMPTY : (Object[]) root)); // Step 1.
      return;
    }
    Object[] cells = ((Sprout) root).cells;
    int size = size(tree, cells);
    RunBuilder entries = new RunBuilder(tree.order, tree.hasValues, size);
    for (int slot = 0; slot < size; slot++) {
      entries.add(key(tree, cells, slot), value(tree, cells, slot));
    }
    Node leaf = new Node(0, new Page(entries.buildRegardless(), null, null, null));
    tree.startCount(size); // Step 2.
    tree.replaceRoot(root, leaf); // Step 3.
    tree.first(0); // Sets the hint.
  }

  static int size(Levels<?, ?> tree, Object[] cells) {
    return tree.hasValues ? cells.length / 2 : cells.length;
  }

  static Object key(Levels<?, ?> tree, Object[] cells, int slot) {
    return cells[tree.hasValues ? 2 * slot : slot];
  }

  static Object value(Levels<?, ?> tree, Object[] cells, int slot) {
    return tree.hasValues ? cells[2 * slot + 1] : Run.PRESENT;
  }

  /** Returns a key's value, or null, or {@link #RETRY}. */
  static @Nullable Object tryFind(Levels<?, ?> tree, Object[] cells, Object key) {
    int found = search(tree, cells, key);
    return !tree.stillHas(cells) ? RETRY : found < 0 ? null : value(tree, cells, found);
  }

  /** Does as a store's update does, or returns {@link #RETRY}. */
  static @Nullable Object tryUpdate(
      Levels<?, ?> tree,
      Object[] cells,
      Object probe,
      Object key,
      @Nullable Object expected,
      @Nullable Object value) {
    int found = search(tree, cells, probe);
    Object current = found < 0 ? null : value(tree, cells, found);
    boolean isDone;
    if (!Expected.isMet(expected, current) || (value == null && current == null)) {
      isDone = tree.stillHas(cells);
    } else if (value == null) {
      isDone = tryRemove(tree, cells, found);
    } else if (found >= 0) {
      Object[] copy = cells.clone();
      copy[2 * found + 1] = value;
      isDone = tree.replaceRoot(cells, copy); // Linearization point.
    } else {
      isDone = tryInsert(tree, cells, ~found, key, value);
    }
    return isDone ? current : RETRY;
  }

  static boolean tryRemove(Levels<?, ?> tree, Object[] cells, int slot) {
    int width = tree.hasValues ? 2 : 1;
    Object[] copy = cells.length == width ? null : Arrays.copyOf(cells, cells.length - width);
    for (int cell = slot * width; copy != null && cell < copy.length; cell++) {
      copy[cell] = cells[cell + width];
    }
    return tree.replaceRoot(cells, copy); // Linearization point.
  }

  private static boolean tryInsert(
      Levels<?, ?> tree, Object[] cells, int slot, Object key, Object value) {
    if (cells.length == 0) {
      // Nothing else would find out that the key cannot be compared.
      Order.compare(tree.order, key, key);
      return tree.replaceRoot(
          null, tree.hasValues ? new Object[] {key, value} : new Object[] {key});
    } else if (size(tree, cells) == Shape.maxSprout(tree)) {
      tree.root();
      return false;
    }
    int width = tree.hasValues ? 2 : 1;
    Object[] copy = Arrays.copyOf(cells, cells.length + width);
    for (int cell = slot * width; cell < cells.length; cell++) {
      copy[cell + width] = cells[cell];
    }
    copy[slot * width + width - 1] = value;
    copy[slot * width] = key;
    return tree.replaceRoot(cells, copy); // Linearization point.
  }

  private static int search(Levels<?, ?> tree, Object[] cells, Object key) {
    int low = 0;
    int high = size(tree, cells);
    while (low < high) {
      int middle = (low + high) >>> 1;
      int side = Order.compare(tree.order, key, key(tree, cells, middle));
      if (side == 0) {
        return middle;
      } else if (side > 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ~low;
  }
}
