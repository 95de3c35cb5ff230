package io.github.unlatched.waitfree;

import io.github.unlatched.contract.DifferentialSuite;
import io.github.unlatched.testing.Setup;

class WaitFreeDifferentialTest extends DifferentialSuite {
  WaitFreeDifferentialTest() {
    super(Setup.of(new WaitFreeSubject()));
  }
}
