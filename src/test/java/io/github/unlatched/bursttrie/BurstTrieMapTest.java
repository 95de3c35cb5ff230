package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.OrderedMapSuite;

class BurstTrieMapTest extends OrderedMapSuite {
  BurstTrieMapTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
