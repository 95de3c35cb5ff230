package io.github.unlatched.agent;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.ordered.Owner;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.ordered.RangeSpliterator;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.views.Projection;
import java.util.Comparator;
import java.util.Spliterator;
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

  abstract OrderedStore<K, V> store();

  final Owner<K, V> link() {
    return new Link<>(this);
  }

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
    return new ConcurrentSkipListMap<>(new RangeAdapter<>(this, Range.ALL, false));
  }

  /** It is never written, since the views that have one are replaced first. */
  private static final class Link<K, V> implements Owner<K, V> {
    private static final long serialVersionUID = 1;

    private final StandIn<K, V> map;

    Link(StandIn<K, V> map) {
      this.map = map;
    }

    @Override
    public OrderedStore<K, V> storeOrNull() {
      return map.store();
    }

    @Override
    public <T> Spliterator<T> spliterator(Projection<K, V, T> projection) {
      return new RangeSpliterator<>(store(), Range.ALL, false, projection, map.comparator());
    }
  }
}
