package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.RelocationSuite;

class BurstTrieRelocationTest extends RelocationSuite {
  BurstTrieRelocationTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
