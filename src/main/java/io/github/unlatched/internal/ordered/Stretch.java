package io.github.unlatched.internal.ordered;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.runs.Run;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The entries, from the one that a cursor stands on, through which a {@link RunIterator} may step
 * by itself for as long as their leaf is current.
 */
final class Stretch<K, V> implements IntConsumer {
  /** Few, since a caller that looks at an end of a queue may want only one. */
  private static final int COPIED_SLOTS = 8;

  final RunCursor<K, V> cursor;

  /** Cells that never change; null at the end. */
  Object @Nullable [] cells;

  Leaf leaf;
  int firstCell;
  int lastCell;
  int stride;

  /** The key from which the cursor last advanced. */
  @Nullable K passed;

  private int firstSlot;

  @SuppressWarnings("NullAway.Init") // There is a leaf whenever there are cells.
  Stretch(RunCursor<K, V> cursor) {
    this.cursor = cursor;
    cursor.startTraversal();
    follow();
  }

  /** Advances the cursor from the cell that the iterator has reached. */
  @Override
  @SuppressWarnings("unchecked") // Cells hold keys of K.
  public void accept(int cell) {
    K key = (K) requireNonNull(cells)[cell];
    cursor.advanceFrom(key, firstSlot + ((cell - firstCell) >> leaf.run.shift));
    passed = key;
    follow();
  }

  private void follow() {
    if (!cursor.hasEntry()) {
      cells = null;
      return;
    }
    leaf = cursor.leaf();
    Run run = leaf.run;
    firstSlot = cursor.slot();
    stride = cursor.step << run.shift;
    if (run.isShared) {
      copy(run);
    } else {
      cells = run.cells;
      firstCell = firstSlot << run.shift;
      lastCell = cursor.lastQuickSlot() << run.shift;
    }
  }

  /** The later cells are used only if the leaf is still current, and so had not been cleared. */
  private void copy(Run run) {
    int more = Math.min(COPIED_SLOTS - 1, Math.abs(cursor.lastQuickSlot() - firstSlot));
    int low = cursor.step > 0 ? firstSlot : firstSlot - more;
    Object[] copy = Arrays.copyOfRange(run.cells, low << run.shift, (low + more + 1) << run.shift);
    firstCell = (firstSlot - low) << run.shift;
    lastCell = firstCell + more * stride;
    copy[firstCell + run.shift] = cursor.value();
    copy[firstCell] = cursor.key();
    cells = copy;
  }
}
