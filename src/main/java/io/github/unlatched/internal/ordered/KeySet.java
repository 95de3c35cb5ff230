package io.github.unlatched.internal.ordered;

import java.util.NavigableSet;
import java.util.concurrent.ConcurrentNavigableMap;

/** The keys of an ordered map. Like the JDK's, it cannot be added to or serialized. */
public final class KeySet<K, V> extends NavigableKeys<K, V> {
  private final ConcurrentNavigableMap<K, V> map;
  private final Sequence<K, V> source;

  public KeySet(ConcurrentNavigableMap<K, V> map, Sequence<K, V> source) {
    this.map = map;
    this.source = source;
  }

  @Override
  protected ConcurrentNavigableMap<K, V> map() {
    return map;
  }

  @Override
  protected Sequence<K, V> source() {
    return source;
  }

  @Override
  protected NavigableSet<K> over(ConcurrentNavigableMap<K, V> range) {
    return range.navigableKeySet();
  }
}
