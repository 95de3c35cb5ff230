package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.DifferentialSuite;
import io.github.unlatched.testing.Setup;

class HashTrieDifferentialTest extends DifferentialSuite {
  HashTrieDifferentialTest() {
    super(Setup.of(new HashTrieSubject()));
  }
}
