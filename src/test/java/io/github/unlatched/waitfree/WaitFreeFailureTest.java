package io.github.unlatched.waitfree;

import io.github.unlatched.contract.FailureSuite;

class WaitFreeFailureTest extends FailureSuite {
  WaitFreeFailureTest() {
    super(new WaitFreeSubject());
  }
}
