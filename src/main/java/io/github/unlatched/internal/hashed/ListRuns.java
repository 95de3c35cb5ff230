package io.github.unlatched.internal.hashed;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Runs as lists of {@link Cell}s. An edit copies those before its place, and shares the rest. */
public final class ListRuns extends Runs {
  public static final ListRuns INSTANCE = new ListRuns();

  private ListRuns() {}

  @Override
  public boolean isRun(@Nullable Object content) {
    return content instanceof Cell;
  }

  @Override
  public int length(Object run) {
    int length = 1;
    for (Cell cell = ((Cell) run).next(); cell != null; cell = cell.next()) {
      length++;
    }
    return length;
  }

  @Override
  public int hashAt(Object run, int index) {
    return cellAt(run, index).hash;
  }

  @Override
  public Object keyAt(Object run, int index) {
    return cellAt(run, index).key;
  }

  @Override
  public @Nullable Object valueAt(Object run, int index) {
    return cellAt(run, index).value;
  }

  @Override
  public @Nullable Object get(Object run, int hash, Object key) {
    return ((Cell) run).get(hash, key);
  }

  @Override
  public int indexOf(@Nullable Object run, int hash, Object key) {
    int index = 0;
    for (Cell cell = (Cell) run; cell != null; cell = cell.next(), index++) {
      if (cell.answersFor(hash, key)) {
        return index;
      }
    }
    return ~index;
  }

  @Override
  public @Nullable Cell select(Object run, int residue, int mask) {
    Cell first = (Cell) run;
    Cell next = first.next();
    Cell rest = next == null ? null : select(next, residue, mask);
    return (first.hash & mask) == residue ? first.before(rest) : rest;
  }

  @Override
  public Cell concat(Object first, Object second) {
    Cell next = ((Cell) first).next();
    return ((Cell) first).before(next == null ? (Cell) second : concat(next, second));
  }

  @Override
  protected Cell adding(@Nullable Object run, int hash, Object key, @Nullable Object value) {
    return Cell.of(hash, key, value, (Cell) run);
  }

  @Override
  protected Cell setting(Object run, int index, Object key, @Nullable Object value) {
    Cell cell = cellAt(run, index);
    return requireNonNull(copyBefore(Cell.of(cell.hash, key, value, cell.next()), run, index));
  }

  @Override
  protected @Nullable Object changing(Object run, int index, Object key, @Nullable Object value) {
    Cell cell = cellAt(run, index);
    if (cell.value == null) {
      return changingAmong(run, index, key, value);
    }
    Cell tail = value == null ? cell.next() : Cell.of(cell.hash, cell.key, value, cell.next());
    return copyBefore(tail, run, index);
  }

  /** Puts the first cells of a list before a tail. */
  private static @Nullable Cell copyBefore(@Nullable Cell tail, Object run, int count) {
    Cell list = tail;
    for (int index = count - 1; index >= 0; index--) {
      Cell cell = cellAt(run, index);
      list = Cell.of(cell.hash, cell.key, cell.value, list);
    }
    return list;
  }

  private static Cell cellAt(Object run, int index) {
    Cell cell = (Cell) run;
    for (int left = index; left != 0; left--) {
      cell = ((Cell.Linked) cell).next;
    }
    return cell;
  }
}
