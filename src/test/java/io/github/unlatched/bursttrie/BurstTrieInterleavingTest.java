package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.OrderedInterleavingSuite;
import io.github.unlatched.testing.Operation;
import java.util.SplittableRandom;

class BurstTrieInterleavingTest extends OrderedInterleavingSuite {
  BurstTrieInterleavingTest() {
    super(
        BurstTrieSubject.INSTANCE,
        "Nodes.burst",
        "Nodes.fork",
        "Nodes.rebuild",
        "Layout.split",
        "Layout.fold");
  }

  @Override
  protected Operation anyRead(Object key, SplittableRandom random) {
    if (!(key instanceof String) || random.nextBoolean()) {
      return super.anyRead(key, random);
    }
    return new Operation(
        "longestPrefix " + key,
        map ->
            map instanceof ConcurrentBurstTrieMap
                ? ((ConcurrentBurstTrieMap<Object, Object>) map).longestPrefixEntry(key)
                : PrefixTest.longestPrefixBySearch(map, (String) key));
  }
}
