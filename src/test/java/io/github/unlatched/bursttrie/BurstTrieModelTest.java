package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.ModelSuite;

class BurstTrieModelTest extends ModelSuite {
  BurstTrieModelTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}
