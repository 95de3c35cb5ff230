package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.OrderedStressSuite;

class BurstTrieStressTest extends OrderedStressSuite {
  BurstTrieStressTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
