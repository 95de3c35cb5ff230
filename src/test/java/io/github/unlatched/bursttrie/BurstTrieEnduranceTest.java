package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.EnduranceSuite;
import io.github.unlatched.testing.MapChurn;

class BurstTrieEnduranceTest extends EnduranceSuite {
  BurstTrieEnduranceTest() {
    super(() -> new MapChurn(BurstTrieSubject.INSTANCE));
  }
}
