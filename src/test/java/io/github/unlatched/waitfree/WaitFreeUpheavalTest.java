package io.github.unlatched.waitfree;

import io.github.unlatched.contract.UpheavalSuite;

class WaitFreeUpheavalTest extends UpheavalSuite {
  WaitFreeUpheavalTest() {
    super(new WaitFreeSubject());
  }
}
