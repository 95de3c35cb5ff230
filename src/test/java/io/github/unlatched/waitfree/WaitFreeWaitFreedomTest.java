package io.github.unlatched.waitfree;

import io.github.unlatched.contract.WaitFreedomSuite;
import io.github.unlatched.testing.Deaf;

class WaitFreeWaitFreedomTest extends WaitFreedomSuite {
  WaitFreeWaitFreedomTest() {
    super(new WaitFreeSubject(), new WaitFreeSubject(Deaf::new));
  }
}
