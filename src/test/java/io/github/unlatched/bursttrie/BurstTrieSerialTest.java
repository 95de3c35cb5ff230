package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.OrderedSerialSuite;

class BurstTrieSerialTest extends OrderedSerialSuite {
  BurstTrieSerialTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
