package io.github.unlatched.resizable;

import io.github.unlatched.contract.HashedMapSuite;
import java.util.Map;

class CompactMapTest extends HashedMapSuite {
  CompactMapTest() {
    super(ResizableSubject.COMPACT);
  }

  @Override
  protected <K, V> Map<K, V> copyOf(Map<K, V> entries) {
    Map<K, V> copy = ConcurrentResizableHashMap.compact();
    copy.putAll(entries);
    return copy;
  }
}
