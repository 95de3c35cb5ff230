package io.github.unlatched.waitfree;

import io.github.unlatched.contract.StressSuite;

class WaitFreeStressTest extends StressSuite {
  WaitFreeStressTest() {
    super(new WaitFreeSubject());
  }
}
