package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.SerialSuite;

class BurstTrieSerialTest extends SerialSuite {
  BurstTrieSerialTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
