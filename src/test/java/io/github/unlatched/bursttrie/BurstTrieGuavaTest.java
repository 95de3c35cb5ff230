package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.GuavaSuite;

class BurstTrieGuavaTest extends GuavaSuite {
  BurstTrieGuavaTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
