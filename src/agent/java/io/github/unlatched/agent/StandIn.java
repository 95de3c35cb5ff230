package io.github.unlatched.agent;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.runs.Edge;
import java.util.Comparator;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * An empty skip list in the program's own order, which a stream replaces with a full one. The JDK's
 * own views of it are written with that one, so a map and its ranges still share their entries when
 * they are read back.
 */
abstract class StandIn<K, V> extends ConcurrentSkipListMap<K, V> {
  private static final long serialVersionUID = 1;

  StandIn(Comparator<? super K> order) {
    super(order);
  }

  /** Returns all of the skip tree, in ascending order. */
  abstract SubMap<K, V> whole();

  /** Returns the JDK's view with the bounds and the direction of one of ours, to be written. */
  @SuppressWarnings("unchecked") // The bounds are keys of this map.
  final ConcurrentNavigableMap<K, V> jdkView(SubMap<K, V> view) {
    Range range = view.range();
    ConcurrentNavigableMap<K, V> part = super.descendingMap().descendingMap();
    if (range.low != Edge.BOTTOM && range.high != Edge.TOP) {
      part = part.subMap((K) range.low, range.includesLow, (K) range.high, range.includesHigh);
    } else if (range.low != Edge.BOTTOM) {
      part = part.tailMap((K) range.low, range.includesLow);
    } else if (range.high != Edge.TOP) {
      part = part.headMap((K) range.high, range.includesHigh);
    }
    return view.isDescending() ? part.descendingMap() : part;
  }

  Object writeReplace() {
    return new ConcurrentSkipListMap<>(new RangeAdapter<>(this, whole()));
  }
}
