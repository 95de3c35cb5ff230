package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.FailureSuite;

class BurstTrieFailureTest extends FailureSuite {
  BurstTrieFailureTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
