package io.github.unlatched.agent;

import io.github.unlatched.internal.SubMap;
import io.github.unlatched.internal.ordered.Range;
import java.util.Collections;
import java.util.Comparator;

/** A skip tree's range that shows the program's own order, and is written as the JDK's range. */
final class RangeAdapter<K, V> extends SubMap<K, V> {
  private static final long serialVersionUID = 1;

  private final transient StandIn<K, V> map;

  RangeAdapter(StandIn<K, V> map, Range range, boolean isDescending) {
    super(map.link(), range, isDescending);
    this.map = map;
  }

  @Override
  public Comparator<? super K> comparator() {
    return isDescending() ? Collections.reverseOrder(map.comparator()) : map.comparator();
  }

  @Override
  protected SubMap<K, V> derive(Range newRange, boolean isDescending) {
    return new RangeAdapter<>(map, newRange, isDescending);
  }

  private Object writeReplace() {
    return map.jdkView(this);
  }
}
