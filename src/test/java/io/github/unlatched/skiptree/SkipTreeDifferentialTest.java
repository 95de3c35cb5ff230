package io.github.unlatched.skiptree;

import io.github.unlatched.contract.DifferentialSuite;

class SkipTreeDifferentialTest extends DifferentialSuite {
  SkipTreeDifferentialTest() {
    super(SkipTreeSetups.all());
  }
}
