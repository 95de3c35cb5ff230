package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.WitnessSuite;

class BurstTrieWitnessTest extends WitnessSuite {
  BurstTrieWitnessTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
