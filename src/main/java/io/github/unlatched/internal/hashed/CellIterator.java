package io.github.unlatched.internal.hashed;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Slots;
import io.github.unlatched.internal.store.Store;
import io.github.unlatched.internal.views.Projection;
import io.github.unlatched.internal.views.Traversals;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * An iterator for one array of lists, small enough to live in its caller's registers. It leaves to
 * a cursor each slot that holds anything else, and the rest of a list that has been replaced.
 */
public final class CellIterator<K, V, T> implements Iterator<T> {
  private final Store<K, V> store;
  private final Projection<K, V, T> projection;
  private final RunCursor<K, V> cursor;
  private final @Nullable Object[] slots;
  private final @Nullable Object empty;
  private int slot = -1;
  private @Nullable Cell list;

  /** The cell to return next; or null if the cursor has the next entry, or there is none. */
  private @Nullable Cell cell;

  private @Nullable K returned;

  /**
   * Takes a cursor that has not started.
   *
   * @param isFlat whether null in one of the cursor's slots means no key, or else it is to do all
   * @param empty another content that means so
   */
  public CellIterator(
      Store<K, V> store,
      Projection<K, V, T> projection,
      RunCursor<K, V> cursor,
      boolean isFlat,
      @Nullable Object empty) {
    this.store = store;
    this.projection = projection;
    this.cursor = cursor;
    this.slots = cursor.scan.slots;
    this.empty = empty;
    if (isFlat) {
      enterNextSlot();
    } else {
      slot = slots.length;
      cursor.advance();
    }
  }

  @Override
  public boolean hasNext() {
    return cell != null || cursor.hasEntry();
  }

  @Override
  @SuppressWarnings("unchecked") // Cells hold keys of K and values of V.
  public T next() {
    Cell current = cell;
    K key;
    V value;
    boolean endsSlot;
    if (current == null) {
      key = cursor.key();
      value = cursor.valueToReturn();
      cursor.advance();
      endsSlot = !cursor.hasEntry();
    } else {
      key = (K) current.key;
      value = (V) Cursor.present(current.value);
      Cell rest = current.next();
      if (Slots.read(slots, slot) == list && (rest == null || rest.value != null)) {
        cell = rest;
        endsSlot = rest == null;
      } else {
        cell = null;
        value = cursor.takeOver(slot, current);
        endsSlot = !cursor.hasEntry();
      }
    }
    if (endsSlot) {
      enterNextSlot();
    }
    returned = key;
    return projection.of(key, value);
  }

  @Override
  public void remove() {
    Traversals.removeReturned(store, returned);
    returned = null;
  }

  private void enterNextSlot() {
    @Nullable Object[] all = slots;
    int index = slot;
    while (++index < all.length) {
      Object content = Slots.read(all, index);
      if (content instanceof Cell && ((Cell) content).value != null) {
        list = (Cell) content;
        cell = list;
        break;
      } else if (content != null && content != empty && cursor.visit(index)) {
        break;
      }
    }
    slot = index;
  }
}
