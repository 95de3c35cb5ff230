package io.github.unlatched.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.ordered.Holder;
import io.github.unlatched.internal.ordered.LeafRead;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.ordered.RunCursor;
import io.github.unlatched.internal.runs.Cells;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.store.Expected;
import java.lang.invoke.VarHandle;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A tree of a few entries that has no nodes yet. Its body is null if it is empty, and else one
 * array of {@link Cells}; or, once it has been traversed, a {@link Run}, which has room for births.
 * Each update replaces the body by one CAS, and so does the {@link Trunk} that takes over when it
 * is full or hot.
 *
 * <p>An instance is one read of the body, as the only leaf.
 */
final class Sprout extends Holder {
  private final SkipTree<?, ?> tree;
  private final @Nullable Object body;

  private Sprout(SkipTree<?, ?> tree, @Nullable Object body) {
    this.tree = tree;
    this.body = body;
  }

  /**
   * Returns a body as a leaf. A traversal puts a run in for an array, so that the next need not.
   */
  static Sprout leaf(SkipTree<?, ?> tree, @Nullable Object body) {
    Object run = body instanceof Object[] && tree.isTraversed() ? runOf(tree, body) : null;
    return new Sprout(tree, run != null && tree.replaceBody(body, run) ? run : body);
  }

  static int size(SkipTree<?, ?> tree, @Nullable Object body) {
    return cellsOf(body).length >> shiftOf(tree);
  }

  static @Nullable Object find(SkipTree<?, ?> tree, Object key) {
    for (Object body = tree.body; !(body instanceof Trunk); body = tree.body) {
      Object[] cells = cellsOf(body);
      Object value = Cells.value(cells, shiftOf(tree), search(tree, cells, key));
      if (isCurrent(tree, body)) { // Linearization point.
        return value;
      }
    }
    return tree.trunk().find(key);
  }

  static @Nullable Object update(
      SkipTree<?, ?> tree,
      Object probe,
      Object key,
      @Nullable Object expected,
      @Nullable Object value) {
    for (Object body = tree.body; !(body instanceof Trunk); body = tree.body) {
      Object[] cells = cellsOf(body);
      int found = search(tree, cells, probe);
      Object current = Cells.value(cells, shiftOf(tree), found);
      int growth = found < 0 ? 1 : value == null ? -1 : 0;
      if (!Expected.writes(expected, current, value)) {
        if (isCurrent(tree, body)) {
          return current;
        }
      } else if (growth > 0
          ? size(tree, body) == tree.shape.maxSprout
          : growth == 0 && Boxing.heatsSprout(tree)) {
        break;
      } else if (tryEdit(tree, body, found < 0 ? ~found : found, growth, key, value)) {
        return current;
      }
    }
    return tree.trunk().update(probe, key, expected, value);
  }

  static Map.@Nullable Entry<?, ?> entryAtEnd(
      SkipTree<?, ?> tree, @Nullable Object body, int step) {
    int slot = step > 0 ? 0 : size(tree, body) - 1;
    Object[] cells = cellsOf(body);
    return body == null
        ? null
        : new SimpleImmutableEntry<>(
            cells[slot << shiftOf(tree)], Cells.value(cells, shiftOf(tree), slot));
  }

  static Map.@Nullable Entry<?, ?> poll(
      SkipTree<?, ?> tree, int step, @Nullable Predicate<Object> test) {
    for (Object body = tree.body; !(body instanceof Trunk); body = tree.body) {
      Map.Entry<?, ?> entry = entryAtEnd(tree, body, step);
      if (entry == null || (test != null && !test.test(entry))) {
        if (isCurrent(tree, body)) {
          return null;
        }
      } else if (tryEdit(tree, body, step > 0 ? 0 : size(tree, body) - 1, -1, null, null)) {
        return entry;
      }
    }
    return Ends.poll(tree.trunk(), step, test);
  }

  static @Nullable LeafRead seek(SkipTree<?, ?> tree, Object probe, boolean inclusive, int step) {
    for (Object body = tree.body; !(body instanceof Trunk); body = tree.body) {
      if (body == null) {
        return null;
      }
      Sprout leaf = leaf(tree, body);
      Run run = leaf.run();
      int slot = Run.nearest(run.searchKeys(probe, tree.order, 0, run.to), inclusive, step);
      if (leaf.has(run)) { // Linearization point.
        return slot < 0 || slot == run.to ? null : new LeafRead(leaf, run, slot);
      }
    }
    return tree.trunk().seek(probe, inclusive, step);
  }

  /**
   * Returns a cursor, or null if the tree has grown. Both ends of the range are found first, so an
   * empty one takes no memory.
   */
  static <K, V> @Nullable RunCursor<K, V> open(SkipTree<K, V> tree, Range range, int step) {
    for (Object body = tree.body; !(body instanceof Trunk); body = tree.body) {
      Object[] cells = cellsOf(body);
      int slot;
      int stop;
      try {
        slot = startOf(tree, cells, range, step);
        stop = stopOf(tree, cells, range, step, slot);
      } catch (RuntimeException keyFailed) {
        if (isCurrent(tree, body)) {
          throw keyFailed;
        }
        continue; // The key may have left and been spoiled.
      }
      if (slot != stop) {
        Sprout leaf = leaf(tree, body);
        Run run = leaf.run();
        if (leaf.has(run)) { // Linearization point.
          return new RunCursor<>(tree, range, step, leaf, run, slot, stop);
        }
      } else if (isCurrent(tree, body)) { // Linearization point.
        return RunCursor.ended();
      }
    }
    return null;
  }

  static @Nullable Object middle(SkipTree<?, ?> tree, @Nullable Object body, Range range) {
    int start = Run.ceiling(search(tree, cellsOf(body), range.low), range.includesLow);
    int end = Run.ceiling(search(tree, cellsOf(body), range.high), !range.includesHigh);
    return end - start < 2 ? null : cellsOf(body)[((start + end) >>> 1) << shiftOf(tree)];
  }

  static void tryGrow(SkipTree<?, ?> tree, @Nullable Object body) {
    Run run = runOf(tree, body);
    Run leaf =
        new RunBuilder(tree.order, tree.hasValues, run.to).add(run, 0, run.to).buildRegardless();
    tree.replaceBody(body, new Trunk(tree, List.of(leaf)));
  }

  @Override
  public Run run() {
    return runOf(tree, body);
  }

  @Override
  protected boolean hasElsewhere(Run run) {
    return tree.body == body;
  }

  @Override
  public @Nullable Holder beside(Run run, int step) {
    return has(run) ? null : this;
  }

  @Override
  public Holder again() {
    return tree.firstLeaf();
  }

  @Override
  public boolean tryRemove(Run run, int start, int end) {
    return tryEdit(tree, body, start, start - end, null, null);
  }

  @Override
  public boolean tryReplace(Run run, int slot, Object value) {
    return tryEdit(tree, body, slot, 0, null, value);
  }

  /** Takes a change as {@link Run#edited} does. */
  private static boolean tryEdit(
      SkipTree<?, ?> tree,
      @Nullable Object body,
      int slot,
      int growth,
      @Nullable Object key,
      @Nullable Object value) {
    int size = size(tree, body);
    Object edited;
    if (size == 0) {
      // Nothing else would find out that the key cannot be compared.
      Order.compare(tree.order, requireNonNull(key), key);
    }
    if (size + growth == 0) {
      edited = null;
    } else if (tree.isTraversed()) {
      Run run = runOf(tree, body);
      edited = run.edited(slot, growth, key, value, growth > 0 ? tree.birthIn(run) : 0);
    } else {
      edited = Cells.edited(cellsOf(body), shiftOf(tree), 0, size, slot, growth, key, value);
    }
    return tree.replaceBody(body, edited); // Linearization point.
  }

  /** Tells whether none of the keys can have been removed and changed before it was read. */
  private static boolean isCurrent(SkipTree<?, ?> tree, @Nullable Object body) {
    VarHandle.acquireFence(); // Keeps the reads of those keys before the check.
    return tree.body == body;
  }

  private static int startOf(SkipTree<?, ?> tree, Object[] cells, Range range, int step) {
    Object start = step > 0 ? range.low : range.high;
    if (start instanceof Edge) {
      return step > 0 ? 0 : (cells.length >> shiftOf(tree)) - 1;
    }
    boolean inclusive = step > 0 ? range.includesLow : range.includesHigh;
    return Run.nearest(search(tree, cells, start), inclusive, step);
  }

  /**
   * Returns the first slot, from a given one on, that is past the cells or the range. Among so few
   * keys, a range most often ends before that slot or after them all.
   */
  private static int stopOf(SkipTree<?, ?> tree, Object[] cells, Range range, int step, int slot) {
    int shift = shiftOf(tree);
    int last = step > 0 ? (cells.length >> shift) - 1 : 0;
    if (slot == last + step || range.isAfter(tree.order, cells[slot << shift], step)) {
      return slot;
    } else if (slot == last || !range.isAfter(tree.order, cells[last << shift], step)) {
      return last + step;
    }
    int found =
        step > 0
            ? Cells.search(cells, shift, slot + 1, last, range.high, tree.order)
            : Cells.search(cells, shift, last + 1, slot, range.low, tree.order);
    return Run.nearest(found, !(step > 0 ? range.includesHigh : range.includesLow), step);
  }

  private static int search(SkipTree<?, ?> tree, Object[] cells, Object probe) {
    return Cells.search(cells, shiftOf(tree), 0, cells.length >> shiftOf(tree), probe, tree.order);
  }

  private static Object[] cellsOf(@Nullable Object body) {
    return body == null
        ? Cells.NONE
        : body instanceof Object[] ? (Object[]) body : ((Run) body).cells;
  }

  private static Run runOf(SkipTree<?, ?> tree, @Nullable Object body) {
    return body instanceof Run ? (Run) body : new Run(cellsOf(body), shiftOf(tree));
  }

  private static int shiftOf(SkipTree<?, ?> tree) {
    return tree.hasValues ? 1 : 0;
  }
}
