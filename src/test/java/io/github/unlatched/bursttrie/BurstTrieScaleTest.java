package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.ScaleSuite;

class BurstTrieScaleTest extends ScaleSuite {
  BurstTrieScaleTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
