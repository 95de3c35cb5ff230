package io.github.unlatched.internal;

import java.util.NavigableSet;

/** The keys of an ordered map. Like the JDK's, it cannot be added to or serialized. */
final class KeySet<K, V> extends NavigableKeys<K, V> {
  private final SubMap<K, V> map;

  KeySet(SubMap<K, V> map) {
    this.map = map;
  }

  @Override
  SubMap<K, V> map() {
    return map;
  }

  @Override
  NavigableSet<K> over(SubMap<K, V> range) {
    return new KeySet<>(range);
  }
}
