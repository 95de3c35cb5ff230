package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.StressSuite;

class BurstTrieStressTest extends StressSuite {
  BurstTrieStressTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
