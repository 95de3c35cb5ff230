package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.DifferentialSuite;
import io.github.unlatched.testing.Setup;

class BurstTrieDifferentialTest extends DifferentialSuite {
  BurstTrieDifferentialTest() {
    super(Setup.of(BurstTrieSubject.INSTANCE));
  }
}
