package io.github.unlatched.waitfree;

import io.github.unlatched.contract.StarvationSuite;

class WaitFreeStarvationTest extends StarvationSuite {
  WaitFreeStarvationTest() {
    super(new WaitFreeSubject());
  }
}
