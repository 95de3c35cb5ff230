package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.OrderedFailureSuite;

class BurstTrieFailureTest extends OrderedFailureSuite {
  BurstTrieFailureTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
