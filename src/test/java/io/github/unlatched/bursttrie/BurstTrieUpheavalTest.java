package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.UpheavalSuite;

class BurstTrieUpheavalTest extends UpheavalSuite {
  BurstTrieUpheavalTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
