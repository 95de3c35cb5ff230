package io.github.unlatched.waitfree;

import io.github.unlatched.contract.ModelSuite;

class WaitFreeModelTest extends ModelSuite {
  WaitFreeModelTest() {
    super(new WaitFreeSubject());
  }
}
