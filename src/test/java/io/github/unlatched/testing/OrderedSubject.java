package io.github.unlatched.testing;

import io.github.unlatched.keys.KeyEncoding;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentNavigableMap;

/** A subject whose collections are in the order of the encoding. */
public interface OrderedSubject extends Subject {
  @Override
  <K, V> ConcurrentNavigableMap<K, V> map(KeyEncoding<K> keys, int nodeSize);

  @Override
  <K> NavigableSet<K> set(KeyEncoding<K> keys, int nodeSize);
}
