package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.OrderedUpheavalSuite;

class BurstTrieUpheavalTest extends OrderedUpheavalSuite {
  BurstTrieUpheavalTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
