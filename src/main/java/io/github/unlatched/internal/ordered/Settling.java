package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.serial.Validations;
import io.github.unlatched.internal.store.Cursor;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.util.Comparator;

/**
 * When an ordered store that was read is put right: before the graph's own callbacks, and again if
 * they have changed its keys.
 */
final class Settling<K, V> {
  private static final int FALLS = -1;
  private static final int TIES = 0;
  private static final int RISES = 1;

  private final OrderedStore<K, V> store;
  private final OrderedArrivals<K, V> arrivals;
  private boolean isPutOff;

  Settling(OrderedStore<K, V> store, OrderedArrivals<K, V> arrivals) {
    this.store = store;
    this.arrivals = arrivals;
  }

  void schedule(ObjectInputStream in) throws IOException {
    Validations.add(in, Validations.ENTRIES, this::beforeCallbacks);
    Validations.add(in, Validations.LAST, this::afterCallbacks);
  }

  /** Settling drops keys that tie, which the JDK keeps for a callback to tell apart. */
  private void beforeCallbacks() throws InvalidObjectException {
    isPutOff = arrivals.heldBack.isEmpty() && worstStep() == TIES;
    if (!isPutOff) {
      arrivals.validateObject();
    }
  }

  private void afterCallbacks() throws InvalidObjectException {
    if (isPutOff) {
      arrivals.validateObject();
    } else if (worstStep() != RISES) {
      new OrderedArrivals<>(store).validateObject(); // Sorts what is there, and adds nothing.
    }
  }

  /** An order that is never 0 has like keys rise when asked one way round, which is enough. */
  private int worstStep() {
    Comparator<? super K> order = store.comparator();
    int worst = RISES;
    K low = null;
    for (Cursor<K, V> keys = store.cursor(Range.ALL, false); keys.hasEntry(); keys.advance()) {
      K high = keys.key();
      int side = low == null ? RISES : Order.compare(order, high, low);
      if (side == 0) {
        worst = TIES;
      } else if (low != null && side < 0 && Order.compare(order, low, high) >= 0) {
        return FALLS;
      }
      low = high;
    }
    return worst;
  }
}
